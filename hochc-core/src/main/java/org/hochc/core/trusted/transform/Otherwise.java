package org.hochc.core.trusted.transform;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Var;

/**
 * Rewrites {@code c ∨ G} to the equivalent {@code c ∨ (¬c ∧ G)}, where G passes a relation. That
 * argument then needs its type only where {@code c} is false. A conditional that is written as a
 * conjunction of implications has this form.
 */
final class Otherwise {
  private Otherwise() {}

  static Optional<Rewritten> apply(LogicProgram program) {
    if (program.isFirstOrder()) {
      return Optional.empty();
    }
    LogicProgram result = program.map(Otherwise::rewrite);
    Map<Var, Origin> origins = new LinkedHashMap<>();
    for (LogicProgram.Definition each : program.definitions()) {
      origins.put(each.relation(), new Origin(each.relation(), Argument.of(each.parameters())));
    }
    return result.equals(program) ? Optional.empty() : Optional.of(new Rewritten(result, origins));
  }

  private static Goal rewrite(Goal goal) {
    Goal rewritten = Subgoals.map(goal, Otherwise::rewrite);
    if (!(rewritten instanceof Goal.Or or)) {
      return rewritten;
    }
    // Only comparisons are denied, so that no clause gains a disjunction.
    Formula denial =
        Formula.and(
            constraints(or.operands()).stream()
                .flatMap(constraint -> Formula.disjuncts(constraint).stream())
                .filter(Formula.Compare.class::isInstance)
                .map(Formula::not)
                .toList());
    return denial.equals(Formula.TRUE)
        ? or
        : Goal.or(or.operands().stream().map(operand -> under(denial, operand)).toList());
  }

  private static Goal under(Formula denial, Goal disjunct) {
    Goal body = disjunct instanceof Goal.Exists exists ? exists.body() : disjunct;
    Formula news = Simplify.assuming(Formula.and(constraints(Goal.conjuncts(body))), denial);
    boolean passesRelation =
        Call.allIn(disjunct).stream()
            .anyMatch(call -> call.arguments().stream().anyMatch(Goal.class::isInstance));
    return passesRelation && !news.equals(Formula.TRUE)
        ? Goal.and(Goal.of(denial), disjunct)
        : disjunct;
  }

  private static List<Formula> constraints(List<Goal> goals) {
    return goals.stream()
        .filter(Goal.Constraint.class::isInstance)
        .map(goal -> ((Goal.Constraint) goal).formula())
        .toList();
  }
}
