package org.hochc.core.logic;

import java.util.function.Consumer;
import java.util.function.Predicate;

/** Searches the terms within a constraint, outermost first. */
public final class Subterms {
  private Subterms() {}

  /** Whether the test holds of some term in the formula. */
  public static boolean any(Formula formula, Predicate<Term> test) {
    if (formula instanceof Formula.Bool) {
      return false;
    }
    if (formula instanceof Formula.Compare c) {
      return any(c.left(), test) || any(c.right(), test);
    }
    if (formula instanceof Formula.Is is) {
      return any(is.of(), test);
    }
    if (formula instanceof Formula.Not not) {
      return any(not.operand(), test);
    }
    if (formula instanceof Formula.And and) {
      return and.operands().stream().anyMatch(operand -> any(operand, test));
    }
    if (formula instanceof Formula.Or or) {
      return or.operands().stream().anyMatch(operand -> any(operand, test));
    }
    if (formula instanceof Formula.Exists e) {
      return e.variables().stream().anyMatch(test) || any(e.body(), test);
    }
    throw new AssertionError(formula);
  }

  /** Whether the test holds of the term, or of one inside it. */
  public static boolean any(Term term, Predicate<Term> test) {
    if (test.test(term)) {
      return true;
    }
    if (term instanceof Var || term instanceof Term.Num) {
      return false;
    }
    if (term instanceof Term.Arith a) {
      return any(a.left(), test) || any(a.right(), test);
    }
    if (term instanceof Term.Ite i) {
      return any(i.condition(), test) || any(i.then(), test) || any(i.otherwise(), test);
    }
    if (term instanceof Term.Construct c) {
      return c.fields().stream().anyMatch(field -> any(field, test));
    }
    if (term instanceof Term.Select s) {
      return any(s.of(), test);
    }
    if (term instanceof Term.Size s) {
      return any(s.of(), test);
    }
    throw new AssertionError(term);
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
