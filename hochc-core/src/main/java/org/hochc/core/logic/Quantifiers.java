package org.hochc.core.logic;

/** The quantifiers of a constraint, the conditions of its terms included. */
public final class Quantifiers {
  private static final Walk ANY =
      new Walk() {
        @Override
        public boolean visit(Formula formula) {
          return formula instanceof Formula.Exists || anyPart(formula);
        }
      };

  private Quantifiers() {}

  public static boolean any(Formula formula) {
    return ANY.visit(formula);
  }

  /** Whether some quantifier is under a negation or in a condition, and so acts as a universal. */
  public static boolean anyNegated(Formula formula) {
    return switch (formula.kind()) {
      case AND, OR, EXISTS -> Subformulas.of(formula).stream().anyMatch(Quantifiers::anyNegated);
      case BOOL, COMPARE, IS, NOT -> any(formula);
    };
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
}
