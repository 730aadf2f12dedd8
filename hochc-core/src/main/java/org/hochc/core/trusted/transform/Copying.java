package org.hochc.core.trusted.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.LogicProgram.Definition;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * Gives each use of a relation a copy of its own, so that each can have its own type. A recursive
 * use goes back to the copy that it came from. Past the budget, uses share a copy.
 */
final class Copying {
  private static final int BASE_BUDGET = 300;
  private static final int BUDGET_PER_NODE = 4;

  private record Copy(Definition original, Var relation, @Nullable Copy caller) {}

  private final Map<Var, Definition> definitions;
  private final Map<Var, Var> firstCopies = new HashMap<>();
  private final List<Copy> copies = new ArrayList<>();
  private int budget;

  private Copying(LogicProgram program) {
    this.definitions = program.byRelation();
    this.budget = BASE_BUDGET + BUDGET_PER_NODE * program.size();
  }

  static Optional<Rewritten> apply(LogicProgram program) {
    return new Copying(program).run(program.goal());
  }

  private Optional<Rewritten> run(Goal goal) {
    Goal copied = rewrite(goal, null);
    List<Definition> result = new ArrayList<>();
    Map<Var, Origin> origins = new LinkedHashMap<>();
    for (int i = 0; i < copies.size(); i++) {
      Copy copy = copies.get(i);
      List<Var> parameters = Var.fresh(copy.original().parameters());
      result.add(
          new Definition(
              copy.relation(),
              parameters,
              rewrite(copy.original().unfold(Argument.of(parameters)), copy)));
      origins.put(copy.relation(), new Origin(copy.original().relation(), Argument.of(parameters)));
    }
    return copies.size() == firstCopies.size()
        ? Optional.empty()
        : Optional.of(new Rewritten(new LogicProgram(result, copied), origins));
  }

  private Goal rewrite(Goal goal, @Nullable Copy caller) {
    return Subgoals.mapCalls(
        goal,
        call ->
            new Call(copyFor(call.relation(), caller), call.arguments())
                .mapRelational(argument -> rewrite(argument, caller))
                .goal());
  }

  private Var copyFor(Var relation, @Nullable Copy caller) {
    Definition definition = definitions.get(relation);
    if (definition == null) {
      return relation;
    }
    for (Copy earlier = caller; earlier != null; earlier = earlier.caller()) {
      if (earlier.original().relation().equals(relation)) {
        return earlier.relation();
      }
    }
    Var first = firstCopies.get(relation);
    if (first != null) {
      if (budget <= 0) {
        return first;
      }
      budget -= Subgoals.size(definition.body());
    }
    Copy copy = new Copy(definition, relation.fresh(), caller);
    copies.add(copy);
    firstCopies.putIfAbsent(relation, copy.relation());
    return copy.relation();
  }
}
