package org.hochc.frontend.trusted.encode.value;

import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;

/** Bounds on integers that stand for words, sizes and the numbers of cases. */
public final class Ranges {
  /** The number of bits in an integer of OCaml. */
  public static final int WORD = 63;

  private static final long MAX_INT = (1L << (WORD - 1)) - 1;

  private Ranges() {}

  /** Whether an integer fits in one of OCaml's. */
  public static Formula word(Term term) {
    return between(Term.of(-MAX_INT - 1), term, Term.of(MAX_INT));
  }

  public static Formula between(Term low, Term term, Term high) {
    return Formula.and(
        Formula.compare(Formula.Rel.LE, low, term), Formula.compare(Formula.Rel.LE, term, high));
  }

  public static Formula natural(Term term) {
    return Formula.compare(Formula.Rel.GE, term, Term.of(0));
  }

  public static Formula naturals(List<Term> terms) {
    return Formula.and(terms.stream().map(Ranges::natural).toList());
  }

  public static Formula below(Term term, int limit) {
    return Formula.and(natural(term), Formula.compare(Formula.Rel.LE, term, Term.of(limit - 1L)));
  }

  /**
   * Whether a term picks one of several numbered cases; the outer two take what is out of range.
   */
  public static Formula selects(Term term, int index, int count) {
    if (count == 1) {
      return Formula.TRUE;
    }
    if (index == count - 1) {
      return Formula.compare(Formula.Rel.GT, term, Term.of(index - 1L));
    }
    return Formula.compare(index == 0 ? Formula.Rel.LE : Formula.Rel.EQ, term, Term.of(index));
  }
}
