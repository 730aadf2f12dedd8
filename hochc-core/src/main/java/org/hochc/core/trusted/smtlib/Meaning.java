package org.hochc.core.trusted.smtlib;

import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;

/**
 * The translation of an SMT-LIB expression: a term or a formula. SMT-LIB does not tell the two
 * apart, and hochc's logic does.
 */
public sealed interface Meaning {
  /** A meaning does not fit its place. The reader adds which place that is. */
  final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Misfit(String message) {
      super(message, null, false, false);
    }
  }

  /** An integer, or a value of a data type. */
  record Individual(Term term) implements Meaning {}

  /** A truth value. */
  record Truth(Formula formula) implements Meaning {}

  /** A truth value that is kept as a variable, which is 1 or 0. */
  record Flag(Term bit) implements Meaning {
    @Override
    public Formula formula() {
      return Formula.compare(Formula.Rel.GT, bit, Term.of(0));
    }
  }

  default Term term() {
    throw new Misfit("a formula stands where a term must");
  }

  default Formula formula() {
    throw new Misfit("a term stands where a formula must");
  }

  /** A truth value as 1 or 0. */
  default Term bit() {
    return Term.ite(formula(), Term.of(1), Term.of(0));
  }

  default Term term(Sort sort) {
    if (!term().sort().equals(sort)) {
      throw new Misfit(
          "a term of sort " + name(term().sort()) + " stands where one of " + name(sort) + " must");
    }
    return term();
  }

  /** How many terms it has. */
  default int weight() {
    return this instanceof Individual ? Subterms.count(term()) : Subterms.count(formula());
  }

  private static String name(Sort sort) {
    return sort instanceof DataType type ? type.name() : "Int";
  }
}
