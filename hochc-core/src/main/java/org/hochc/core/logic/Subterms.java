package org.hochc.core.logic;

import java.util.function.Consumer;
import java.util.function.Predicate;

/** Searches the terms within a constraint, outermost first. */
public final class Subterms {
  private Subterms() {}

  /** Whether the test holds of some term in the formula. */
  public static boolean any(Formula formula, Predicate<Term> test) {
    return switch (formula.kind()) {
      case BOOL -> false;
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        yield any(c.left(), test) || any(c.right(), test);
      }
      case IS -> any(((Formula.Is) formula).of(), test);
      case NOT -> any(((Formula.Not) formula).operand(), test);
      case AND ->
          ((Formula.And) formula).operands().stream().anyMatch(operand -> any(operand, test));
      case OR -> ((Formula.Or) formula).operands().stream().anyMatch(operand -> any(operand, test));
      case EXISTS -> {
        Formula.Exists e = (Formula.Exists) formula;
        yield e.variables().stream().anyMatch(test) || any(e.body(), test);
      }
    };
  }

  /** Whether the test holds of the term, or of one inside it. */
  public static boolean any(Term term, Predicate<Term> test) {
    if (test.test(term)) {
      return true;
    }
    return switch (term.kind()) {
      case VAR, NUM -> false;
      case ARITH -> {
        Term.Arith a = (Term.Arith) term;
        yield any(a.left(), test) || any(a.right(), test);
      }
      case ITE -> {
        Term.Ite i = (Term.Ite) term;
        yield any(i.condition(), test) || any(i.then(), test) || any(i.otherwise(), test);
      }
      case CONSTRUCT ->
          ((Term.Construct) term).fields().stream().anyMatch(field -> any(field, test));
      case SELECT -> any(((Term.Select) term).of(), test);
      case SIZE -> any(((Term.Size) term).of(), test);
    };
  }

  public static void forEach(Formula formula, Consumer<Term> action) {
    any(formula, visiting(action));
  }

  public static void forEach(Term term, Consumer<Term> action) {
    any(term, visiting(action));
  }

  /** The number of terms in the formula, as a measure of its size. */
  public static int count(Formula formula) {
    int[] count = {0};
    forEach(formula, term -> count[0]++);
    return count[0];
  }

  public static int count(Term term) {
    int[] count = {0};
    forEach(term, part -> count[0]++);
    return count[0];
  }

  private static Predicate<Term> visiting(Consumer<Term> action) {
    return term -> {
      action.accept(term);
      return false;
    };
  }
}
