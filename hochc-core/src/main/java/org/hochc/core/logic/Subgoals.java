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
    return switch (goal.kind()) {
      case AND -> ((Goal.And) goal).operands();
      case OR -> ((Goal.Or) goal).operands();
      case EXISTS -> List.of(((Goal.Exists) goal).body());
      case LAMBDA -> List.of(((Goal.Lambda) goal).body());
      case APPLY ->
          ((Goal.Apply) goal)
              .arguments().stream().filter(Goal.class::isInstance).map(Goal.class::cast).toList();
      case REF, CONSTRAINT -> List.of();
      case GUARDED -> throw guardLeft(goal);
    };
  }

  /** The goal term with each of them rewritten. */
  public static Goal map(Goal goal, UnaryOperator<Goal> rewrite) {
    return switch (goal.kind()) {
      case AND -> Goal.and(((Goal.And) goal).operands().stream().map(rewrite).toList());
      case OR -> Goal.or(((Goal.Or) goal).operands().stream().map(rewrite).toList());
      case EXISTS -> {
        Goal.Exists exists = (Goal.Exists) goal;
        yield new Goal.Exists(exists.variables(), rewrite.apply(exists.body()));
      }
      case LAMBDA -> {
        Goal.Lambda lambda = (Goal.Lambda) goal;
        yield new Goal.Lambda(lambda.parameters(), rewrite.apply(lambda.body()));
      }
      case APPLY -> Call.of(goal).orElseThrow().mapRelational(rewrite).goal();
      case REF, CONSTRAINT -> goal;
      case GUARDED -> throw guardLeft(goal);
    };
  }

  /** What to throw on meeting a type guard after the stage that removes them. */
  public static IllegalArgumentException guardLeft(Goal goal) {
    return new IllegalArgumentException("a type guard is left: " + goal);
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
