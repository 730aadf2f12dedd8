package org.hochc.frontend.trusted.encode.clause;

import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;

/** Tells whether a tree is too large to copy. It stops counting at the limit. */
public final class Weight {
  private int left;

  private Weight(int limit) {
    left = limit;
  }

  public static boolean exceeds(Argument argument, int limit) {
    return !new Weight(limit).fits(argument);
  }

  private boolean fits(Argument argument) {
    return --left >= 0
        && (argument instanceof Term term ? partsFit(term) : partsFit((Goal) argument));
  }

  private boolean partsFit(Term term) {
    return switch (term.kind()) {
      case VAR, NUM, SELECT, SIZE -> true;
      case ARITH -> fits(((Term.Arith) term).left()) && fits(((Term.Arith) term).right());
      case ITE -> {
        Term.Ite ite = (Term.Ite) term;
        yield fits(ite.condition()) && fits(ite.then()) && fits(ite.otherwise());
      }
      case CONSTRUCT -> ((Term.Construct) term).fields().stream().allMatch(this::fits);
    };
  }

  private boolean partsFit(Goal goal) {
    return switch (goal.kind()) {
      case REF, GUARDED -> true;
      case CONSTRAINT -> fits(((Goal.Constraint) goal).formula());
      case AND -> ((Goal.And) goal).operands().stream().allMatch(this::fits);
      case OR -> ((Goal.Or) goal).operands().stream().allMatch(this::fits);
      case EXISTS -> fits(((Goal.Exists) goal).body());
      case LAMBDA -> fits(((Goal.Lambda) goal).body());
      case APPLY -> ((Goal.Apply) goal).arguments().stream().allMatch(this::fits);
    };
  }

  private boolean fits(Formula formula) {
    return switch (formula.kind()) {
      case BOOL, IS, EXISTS -> --left >= 0;
      case COMPARE ->
          fits(((Formula.Compare) formula).left()) && fits(((Formula.Compare) formula).right());
      case NOT -> fits(((Formula.Not) formula).operand());
      case AND -> ((Formula.And) formula).operands().stream().allMatch(this::fits);
      case OR -> ((Formula.Or) formula).operands().stream().allMatch(this::fits);
    };
  }
}
