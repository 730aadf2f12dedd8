package org.hochc.core.logic;

/** Finds quantifiers in a constraint, the conditions of its terms included. */
public final class Quantifiers {
  private Quantifiers() {}

  public static boolean any(Formula formula) {
    return any(formula, false);
  }

  /** Whether some quantifier is under a negation or in a condition, and so acts as a universal. */
  public static boolean anyNegated(Formula formula) {
    return any(formula, true);
  }

  private static boolean any(Formula formula, boolean spared) {
    if (formula instanceof Formula.Exists e) {
      return !spared || any(e.body(), true);
    }
    if (formula instanceof Formula.Not not) {
      return any(not.operand(), false);
    }
    if (formula instanceof Formula.And and) {
      return and.operands().stream().anyMatch(operand -> any(operand, spared));
    }
    if (formula instanceof Formula.Or or) {
      return or.operands().stream().anyMatch(operand -> any(operand, spared));
    }
    return Subterms.any(
        formula, term -> term instanceof Term.Ite ite && any(ite.condition(), false));
  }
}
