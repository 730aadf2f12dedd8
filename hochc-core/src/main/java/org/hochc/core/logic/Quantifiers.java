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
    return switch (formula.kind()) {
      case EXISTS -> {
        Formula.Exists e = (Formula.Exists) formula;
        yield opened(Substitution.of(e.variables(), Var.fresh(e.variables())).apply(e.body()));
      }
      case AND, OR -> Subformulas.map(formula, Quantifiers::opened);
      case BOOL, COMPARE, IS, NOT -> formula;
    };
  }

  private static boolean any(Formula formula, boolean spared) {
    return switch (formula.kind()) {
      case EXISTS -> !spared || any(((Formula.Exists) formula).body(), true);
      case NOT -> any(((Formula.Not) formula).operand(), false);
      case AND ->
          ((Formula.And) formula).operands().stream().anyMatch(operand -> any(operand, spared));
      case OR ->
          ((Formula.Or) formula).operands().stream().anyMatch(operand -> any(operand, spared));
      case BOOL, COMPARE, IS ->
          Subterms.any(
              formula, term -> term instanceof Term.Ite ite && any(ite.condition(), false));
    };
  }
}
