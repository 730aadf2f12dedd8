package org.hochc.frontend.trusted.encode.value;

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
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Variable;

/** Functions that were made together, with the values that they captured. It equals only itself. */
public final class ClosureGroup {
  private final List<Binding.Member> members;
  private final Map<Variable, Symbolic> captured = new LinkedHashMap<>();
  private final Set<Var> free = new LinkedHashSet<>();
  private final Set<Variable> recursive = new HashSet<>();

  public ClosureGroup(
      List<Binding.Member> members, Map<Variable, Symbolic> environment, Flow flow) {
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
    Set<Symbolic> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    captured.values().forEach(value -> collect(value, seen));
  }

  private void collect(Symbolic value, Set<Symbolic> seen) {
    if (!seen.add(value)) {
      return;
    }
    free.addAll(
        switch (value.kind()) {
          case SCALAR, TRUTH -> FreeVariables.of(Symbolic.term(value));
          case PACKED -> FreeVariables.of(((Packed) value).arguments());
          case CLOSURE -> ((Symbolic.Closure) value).group().free;
          case TUPLE, BUILT, UNKNOWN -> Set.<Var>of();
        });
    Symbolic.partsOf(value).forEach(part -> collect(part, seen));
  }

  public List<Binding.Member> members() {
    return members;
  }

  /** The values of the functions' free variables. */
  public Map<Variable, Symbolic> captured() {
    return Collections.unmodifiableMap(captured);
  }

  /** The logical variables in what was captured, defined relations included. */
  public Set<Var> free() {
    return free;
  }

  /** Whether a member mentions itself or another member. */
  public boolean isRecursive(Binding.Member member) {
    return recursive.contains(member.variable());
  }

  /** Adds the functions to an environment. */
  public void bindIn(Map<Variable, Symbolic> environment) {
    members.forEach(
        member ->
            environment.put(member.variable(), new Symbolic.Closure(this, member, List.of())));
  }

  /** The environment of a member's body. */
  public Map<Variable, Symbolic> enter(Binding.Member member, List<Symbolic> arguments) {
    Map<Variable, Symbolic> environment = new HashMap<>(captured);
    bindIn(environment);
    for (int i = 0; i < arguments.size(); i++) {
      environment.put(member.lambda().parameters().get(i), arguments.get(i));
    }
    return environment;
  }
}
