package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The formulas directly inside a formula, other than the conditions of its terms. */
public final class Subformulas {
  private Subformulas() {}

  /** The operands of a connective, or the body of a quantifier. */
  public static List<Formula> of(Formula formula) {
    return switch (formula.kind()) {
      case BOOL, COMPARE, IS -> List.of();
      case NOT -> List.of(((Formula.Not) formula).operand());
      case AND -> ((Formula.And) formula).operands();
      case OR -> ((Formula.Or) formula).operands();
      case EXISTS -> List.of(((Formula.Exists) formula).body());
    };
  }

  /** The formula with each of them rewritten. */
  public static Formula map(Formula formula, UnaryOperator<Formula> rewrite) {
    return switch (formula.kind()) {
      case BOOL, COMPARE, IS -> formula;
      case NOT -> Formula.not(rewrite.apply(((Formula.Not) formula).operand()));
      case AND -> Formula.and(operands(formula, rewrite));
      case OR -> Formula.or(operands(formula, rewrite));
      case EXISTS -> {
        Formula.Exists exists = (Formula.Exists) formula;
        yield Formula.exists(exists.variables(), rewrite.apply(exists.body()));
      }
    };
  }

  private static List<Formula> operands(Formula formula, UnaryOperator<Formula> rewrite) {
    List<Formula> operands = new ArrayList<>(of(formula));
    operands.replaceAll(rewrite);
    return operands;
  }
}
