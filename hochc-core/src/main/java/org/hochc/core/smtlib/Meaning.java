package org.hochc.core.smtlib;

import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;

/** What an SMT-LIB expression means. There, unlike here, formulas are terms too. */
sealed interface Meaning {
  /** An integer, or a value of a data type. */
  record Individual(Term term) implements Meaning {}

  /** A truth value. */
  record Truth(Formula formula) implements Meaning {}

  default Term term() {
    throw new SExpression.Malformed("a formula stands where a term must");
  }

  default Formula formula() {
    throw new SExpression.Malformed("a term stands where a formula must");
  }

  default Term term(Sort sort) {
    if (!term().sort().equals(sort)) {
      throw new SExpression.Malformed("a term has the wrong sort");
    }
    return term();
  }
}
