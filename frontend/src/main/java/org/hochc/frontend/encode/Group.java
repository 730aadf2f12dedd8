package org.hochc.frontend.encode;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Var;
import org.hochc.frontend.flow.Flow;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Variable;

/** Functions that were made together, with the values that they captured. It equals only itself. */
final class Group {
  private final List<Binding.Member> members;
  private final Map<Variable, Value> captured = new LinkedHashMap<>();
  private final Set<Var> free = new LinkedHashSet<>();
  private final Set<Variable> recursive = new HashSet<>();

  Group(List<Binding.Member> members, Map<Variable, Value> environment, Flow flow) {
    this.members = members;
    Set<Variable> own = members.stream().map(Binding.Member::variable).collect(Collectors.toSet());
    for (Binding.Member member : members) {
      for (Variable variable : flow.outlineOf(member.lambda()).captures()) {
        if (own.contains(variable)) {
          recursive.add(member.variable());
        } else {
          captured.put(variable, Objects.requireNonNull(environment.get(variable)));
        }
      }
    }
    Set<Value> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    captured.values().forEach(value -> collect(value, seen));
  }

  private void collect(Value value, Set<Value> seen) {
    if (!seen.add(value)) {
      return;
    }
    if (value instanceof Value.Scalar || value instanceof Value.Truth) {
      free.addAll(FreeVariables.of(Value.term(value)));
    } else if (value instanceof Value.Packed packed) {
      free.addAll(FreeVariables.of(packed.arguments()));
    } else if (value instanceof Value.Tuple tuple) {
      tuple.parts().forEach(part -> collect(part, seen));
    } else if (value instanceof Value.Built built) {
      built.fields().forEach(field -> collect(field, seen));
    } else if (value instanceof Value.Closure closure) {
      free.addAll(closure.group().free);
      closure.arguments().forEach(argument -> collect(argument, seen));
    }
  }

  /** The logical variables in what was captured, defined relations included. */
  Set<Var> free() {
    return free;
  }

  /** Whether a member mentions itself or another member. */
  boolean isRecursive(Binding.Member member) {
    return recursive.contains(member.variable());
  }

  /** Adds the functions to an environment. */
  void bindIn(Map<Variable, Value> environment) {
    members.forEach(
        member -> environment.put(member.variable(), new Value.Closure(this, member, List.of())));
  }

  /** The environment of a member's body. */
  Map<Variable, Value> enter(Binding.Member member, List<Value> arguments) {
    Map<Variable, Value> environment = new HashMap<>(captured);
    bindIn(environment);
    for (int i = 0; i < arguments.size(); i++) {
      environment.put(member.lambda().parameters().get(i), arguments.get(i));
    }
    return environment;
  }
}
