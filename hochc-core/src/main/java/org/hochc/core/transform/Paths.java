package org.hochc.core.transform;

import java.util.IdentityHashMap;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Term;

/** Counts the ways through a goal term, up to a cap: each would be a clause, or a case in one. */
final class Paths {
  private static final int CAP = 1 << 14;

  private final IdentityHashMap<Goal, Integer> known = new IdentityHashMap<>();

  int of(Goal goal) {
    Integer count = known.get(goal);
    if (count == null) {
      count = count(goal);
      known.put(goal, count);
    }
    return count;
  }

  private int count(Goal goal) {
    if (goal instanceof Goal.Constraint c) {
      return of(c.formula());
    }
    if (goal instanceof Goal.Apply a) {
      return product(a.arguments().stream().mapToInt(x -> x instanceof Term term ? of(term) : 1));
    }
    IntStream parts = Subgoals.of(goal).stream().mapToInt(this::of);
    return goal instanceof Goal.Or ? Math.min(CAP, parts.sum()) : product(parts);
  }

  /** Only conditional terms count: the disjunctions of a mere test are cheap for a prover. */
  private static int of(Formula formula) {
    if (formula instanceof Formula.Compare c) {
      return product(IntStream.of(of(c.left()), of(c.right())));
    }
    if (formula instanceof Formula.And and) {
      return product(and.operands().stream().mapToInt(Paths::of));
    }
    if (formula instanceof Formula.Or or
        && or.operands().stream().allMatch(Formula.And.class::isInstance)) {
      return Math.min(CAP, or.operands().stream().mapToInt(Paths::of).sum());
    }
    return 1;
  }

  private static int of(Term term) {
    if (term instanceof Term.Ite ite) {
      return Math.min(CAP, of(ite.then()) + of(ite.otherwise()));
    }
    return term instanceof Term.Arith a ? product(IntStream.of(of(a.left()), of(a.right()))) : 1;
  }

  private static int product(IntStream factors) {
    return factors.reduce(1, (a, b) -> Math.min(CAP, a * b));
  }
}
