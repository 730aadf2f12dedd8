package org.hochc.core.trusted.transform;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Term;

/** Counts the paths through a goal term, up to a cap: each would be a clause, or a case in one. */
final class Paths {
  private static final int CAP = 1 << 14;

  private final IdentityHashMap<Goal, Integer> known = new IdentityHashMap<>();

  private final boolean withConditionals;

  /** Without conditionals, a goal that calls nothing has one way, and so has a call. */
  Paths(boolean withConditionals) {
    this.withConditionals = withConditionals;
  }

  int of(Goal goal) {
    Integer count = known.get(goal);
    if (count == null) {
      count = count(goal);
      known.put(goal, count);
    }
    return count;
  }

  private int count(Goal goal) {
    if (!withConditionals && (goal instanceof Goal.Apply || !hasCall(goal))) {
      return 1;
    }
    return switch (goal.kind()) {
      case CONSTRAINT -> of(((Goal.Constraint) goal).formula());
      case APPLY ->
          product(
              ((Goal.Apply) goal)
                  .arguments().stream().mapToInt(x -> x instanceof Term term ? of(term) : 1));
      case OR -> Math.min(CAP, Subgoals.of(goal).stream().mapToInt(this::of).sum());
      case REF, AND, EXISTS, GUARDED, LAMBDA ->
          product(Subgoals.of(goal).stream().mapToInt(this::of));
    };
  }

  private static boolean hasCall(Goal goal) {
    return Call.of(goal).isPresent() || Subgoals.of(goal).stream().anyMatch(Paths::hasCall);
  }

  /** Only conditional terms count: the disjunctions of a mere test are cheap for a prover. */
  private static int of(Formula formula) {
    List<Formula> parts = Subformulas.of(formula);
    return switch (formula.kind()) {
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield product(IntStream.of(of(c.left()), of(c.right())));
      }
      case AND -> product(parts.stream().mapToInt(Paths::of));
      case OR ->
          parts.stream().allMatch(Formula.And.class::isInstance)
              ? Math.min(CAP, parts.stream().mapToInt(Paths::of).sum())
              : 1;
      case BOOL, IS, NOT, EXISTS -> 1;
    };
  }

  private static int of(Term term) {
    return switch (term.kind()) {
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        yield Math.min(CAP, of(ite.then()) + of(ite.otherwise()));
      }
      case ARITH -> {
        Term.Arith a = (Term.Arith) term;
        yield product(IntStream.of(of(a.left()), of(a.right())));
      }
      case VAR, NUM, CONSTRUCT, SELECT, SIZE -> 1;
    };
  }

  private static int product(IntStream factors) {
    return factors.reduce(1, (a, b) -> Math.min(CAP, a * b));
  }
}
