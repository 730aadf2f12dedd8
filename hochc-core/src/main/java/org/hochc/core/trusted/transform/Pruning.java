package org.hochc.core.trusted.transform;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.LogicProgram.Definition;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Var;

/** Drops the relations that the goal cannot reach, and the parameters that nothing reads. */
final class Pruning {
  private final Map<Var, Definition> definitions;
  private final Map<Var, BitSet> used = new HashMap<>();
  private final Map<Var, Set<Var>> callers = new HashMap<>();
  private final Set<Var> pending = new LinkedHashSet<>();
  private final Map<Var, Var> pruned = new HashMap<>();

  private Pruning(LogicProgram program) {
    this.definitions = program.byRelation();
  }

  static Optional<Rewritten> apply(LogicProgram program) {
    return new Pruning(program).run(program);
  }

  private Optional<Rewritten> run(LogicProgram program) {
    findUses(program.goal());
    List<Definition> reached =
        program.definitions().stream().filter(d -> used.containsKey(d.relation())).toList();
    for (Definition d : reached) {
      List<Var> kept = kept(d.relation(), d.parameters());
      if (kept.size() < d.parameters().size()) {
        pruned.put(d.relation(), new Var(d.relation().name(), Sort.relation(Var.sorts(kept))));
      }
    }
    if (pruned.isEmpty() && reached.size() == definitions.size()) {
      return Optional.empty();
    }
    List<Definition> result = new ArrayList<>();
    Map<Var, Origin> origins = new LinkedHashMap<>();
    for (Definition d : reached) {
      Var relation = pruned.getOrDefault(d.relation(), d.relation());
      result.add(new Definition(relation, kept(d.relation(), d.parameters()), rewrite(d.body())));
      origins.put(relation, new Origin(d.relation(), Argument.of(d.parameters())));
    }
    return Optional.of(new Rewritten(new LogicProgram(result, rewrite(program.goal())), origins));
  }

  private void findUses(Goal goal) {
    Var root = new Var("goal", Sort.PROP);
    definitions.put(root, new Definition(root, List.of(), goal));
    pending.add(root);
    while (!pending.isEmpty()) {
      Var relation = pending.iterator().next();
      pending.remove(relation);
      visit(Objects.requireNonNull(definitions.get(relation)));
    }
    definitions.remove(root);
  }

  private void visit(Definition definition) {
    Set<Var> read = new HashSet<>();
    collect(definition.body(), definition.relation(), read);
    List<Var> parameters = definition.parameters();
    // The type of a relational parameter may need an individual that the body never reads.
    boolean higherOrder = parameters.stream().anyMatch(p -> !p.isIndividual() && read.contains(p));
    BitSet positions = new BitSet();
    for (int i = 0; i < parameters.size(); i++) {
      positions.set(
          i, read.contains(parameters.get(i)) || (higherOrder && parameters.get(i).isIndividual()));
    }
    if (!positions.equals(used.put(definition.relation(), positions))) {
      pending.addAll(callers.getOrDefault(definition.relation(), Set.of()));
    }
  }

  private void collect(Goal goal, Var caller, Set<Var> read) {
    switch (goal.kind()) {
      case CONSTRAINT -> read.addAll(FreeVariables.of(goal));
      case REF, APPLY -> collect(Call.of(goal).orElseThrow(), caller, read);
      case AND, OR, EXISTS, GUARDED, LAMBDA ->
          Subgoals.of(goal).forEach(part -> collect(part, caller, read));
    }
  }

  private void collect(Call call, Var caller, Set<Var> read) {
    Var callee = call.relation();
    read.add(callee);
    if (definitions.containsKey(callee)) {
      callers.computeIfAbsent(callee, c -> new LinkedHashSet<>()).add(caller);
      if (used.putIfAbsent(callee, new BitSet()) == null) {
        pending.add(callee);
      }
    }
    for (Argument argument : kept(callee, call.arguments())) {
      if (argument instanceof Goal relation) {
        collect(relation, caller, read);
      } else {
        read.addAll(FreeVariables.of(argument));
      }
    }
  }

  private <T> List<T> kept(Var relation, List<T> all) {
    BitSet positions = used.get(relation);
    return positions == null ? all : positions.stream().mapToObj(all::get).toList();
  }

  private Goal rewrite(Goal goal) {
    return Subgoals.mapCalls(
        goal,
        call ->
            new Call(
                    pruned.getOrDefault(call.relation(), call.relation()),
                    kept(call.relation(), call.arguments()))
                .mapRelational(this::rewrite)
                .goal());
  }
}
