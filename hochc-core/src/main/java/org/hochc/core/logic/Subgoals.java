package org.hochc.core.logic;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The goal terms directly inside a goal term that has no type guard and no redex. */
public final class Subgoals {
  private Subgoals() {}

  /** Operands, the body of a binder, or the relational arguments of a call. */
  public static List<Goal> of(Goal goal) {
    if (goal instanceof Goal.And and) {
      return and.operands();
    }
    if (goal instanceof Goal.Or or) {
      return or.operands();
    }
    if (goal instanceof Goal.Exists exists) {
      return List.of(exists.body());
    }
    if (goal instanceof Goal.Lambda lambda) {
      return List.of(lambda.body());
    }
    if (goal instanceof Goal.Apply apply) {
      return apply.arguments().stream()
          .filter(Goal.class::isInstance)
          .map(Goal.class::cast)
          .toList();
    }
    if (goal instanceof Goal.Ref || goal instanceof Goal.Constraint) {
      return List.of();
    }
    throw new AssertionError(goal);
  }

  /** The goal term with each of them rewritten. */
  public static Goal map(Goal goal, UnaryOperator<Goal> rewrite) {
    if (goal instanceof Goal.And and) {
      return Goal.and(and.operands().stream().map(rewrite).toList());
    }
    if (goal instanceof Goal.Or or) {
      return Goal.or(or.operands().stream().map(rewrite).toList());
    }
    if (goal instanceof Goal.Exists exists) {
      return new Goal.Exists(exists.variables(), rewrite.apply(exists.body()));
    }
    if (goal instanceof Goal.Lambda lambda) {
      return new Goal.Lambda(lambda.parameters(), rewrite.apply(lambda.body()));
    }
    if (goal instanceof Goal.Apply) {
      return Call.of(goal).orElseThrow().mapRelational(rewrite).goal();
    }
    if (goal instanceof Goal.Ref || goal instanceof Goal.Constraint) {
      return goal;
    }
    throw new AssertionError(goal);
  }

  /** The goal term with each outermost call rewritten. */
  public static Goal mapCalls(Goal goal, Function<Call, Goal> rewrite) {
    Optional<Call> call = Call.of(goal);
    return call.isPresent()
        ? rewrite.apply(call.get())
        : map(goal, part -> mapCalls(part, rewrite));
  }

  /** The number of goal terms in a goal term, itself included. */
  public static int size(Goal goal) {
    int size = 1;
    for (Goal part : of(goal)) {
      size += size(part);
    }
    return size;
  }
}
