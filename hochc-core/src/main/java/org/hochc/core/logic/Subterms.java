package org.hochc.core.logic;

import java.util.function.Consumer;
import java.util.function.Predicate;

/** Searches the terms within a constraint, outermost first. */
public final class Subterms {
  private Subterms() {}

  private record Search(Predicate<Term> test) implements Walk {
    @Override
    public boolean visit(Term term) {
      return test.test(term) || anyPart(term);
    }

    @Override
    public boolean visit(Formula formula) {
      return (formula instanceof Formula.Exists e && e.variables().stream().anyMatch(test))
          || anyPart(formula);
    }
  }

  /** Whether the test holds of some term in the formula, or of a variable that it binds. */
  public static boolean any(Formula formula, Predicate<Term> test) {
    return new Search(test).visit(formula);
  }

  /** Whether the test holds of the term, or of one inside it. */
  public static boolean any(Term term, Predicate<Term> test) {
    return new Search(test).visit(term);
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
