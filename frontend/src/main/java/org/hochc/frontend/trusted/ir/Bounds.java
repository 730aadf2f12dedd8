package org.hochc.frontend.trusted.ir;

import java.util.Map;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Simplifies a predicate by the fact that OCaml's integers have 63 bits. */
public final class Bounds {
  private static final int BITS = 63;

  private Bounds() {}

  /** The predicate without its comparisons of a variable with a number that no integer reaches. */
  public static Formula withinRange(Formula formula) {
    return switch (formula.kind()) {
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        int sign =
            c.left() instanceof Var
                ? -beyond(c.right())
                : c.right() instanceof Var ? beyond(c.left()) : 0;
        yield sign == 0 ? formula : Formula.of(c.rel().holds(sign));
      }
      case NOT -> Formula.not(withinRange(((Formula.Not) formula).operand()));
      case AND ->
          Formula.and(
              ((Formula.And) formula).operands().stream().map(Bounds::withinRange).toList());
      case OR ->
          Formula.or(((Formula.Or) formula).operands().stream().map(Bounds::withinRange).toList());
      case BOOL, IS, EXISTS -> formula;
    };
  }

  /** The sign of a closed term whose value is outside 63 bits, and otherwise zero. */
  private static int beyond(Term term) {
    return FreeVariables.of(term).isEmpty()
            && Evaluation.with(Map.of()).value(term).orElse(term) instanceof Term.Num number
            && number.value().bitLength() >= BITS
        ? number.value().signum()
        : 0;
  }
}
