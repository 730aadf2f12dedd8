package org.hochc.core.logic;

/** The quantifiers of a constraint, the conditions of its terms included. */
public final class Quantifiers {
  private Quantifiers() {}

  public static boolean any(Formula formula) {
    return any(formula, false);
  }

  /** Whether some quantifier is under a negation or in a condition, and so acts as a universal. */
  public static boolean anyNegated(Formula formula) {
    return any(formula, true);
  }

  /**
   * The formula with new free variables for those bound where nothing negates them. It is
   * satisfiable exactly where the first holds.
   */
  public static Formula opened(Formula formula) {
    if (formula instanceof Formula.Exists e) {
      return opened(Substitution.of(e.variables(), Var.fresh(e.variables())).apply(e.body()));
    }
    if (formula instanceof Formula.And and) {
      return Formula.and(and.operands().stream().map(Quantifiers::opened).toList());
    }
    return formula instanceof Formula.Or or
        ? Formula.or(or.operands().stream().map(Quantifiers::opened).toList())
        : formula;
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
