package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A relational variable applied to arguments, perhaps none. */
public record Call(Var relation, List<Argument> arguments) {
  /** The call that a goal term is, if it is one. */
  public static Optional<Call> of(Goal goal) {
    if (goal instanceof Goal.Ref ref) {
      return Optional.of(new Call(ref.variable(), List.of()));
    }
    return goal instanceof Goal.Apply apply && apply.head() instanceof Goal.Ref ref
        ? Optional.of(new Call(ref.variable(), apply.arguments()))
        : Optional.empty();
  }

  /** The calls in a goal term, also those inside arguments, outermost first. */
  public static List<Call> allIn(Goal goal) {
    List<Call> calls = new ArrayList<>();
    collect(goal, calls);
    return calls;
  }

  private static void collect(Goal goal, List<Call> calls) {
    of(goal).ifPresent(calls::add);
    Subgoals.of(goal).forEach(part -> collect(part, calls));
  }

  public Goal goal() {
    return Goal.call(relation, arguments);
  }

  /** The call with each of its relational arguments rewritten. */
  public Call mapRelational(UnaryOperator<Goal> rewrite) {
    return new Call(
        relation,
        arguments.stream().map(a -> a instanceof Goal goal ? rewrite.apply(goal) : a).toList());
  }
}
