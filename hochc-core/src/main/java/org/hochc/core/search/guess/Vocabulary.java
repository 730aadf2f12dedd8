package org.hochc.core.search.guess;

/**
 * The families of formulas from which a {@link Guesser} takes its guesses. Each includes affine
 * equalities and octagonal bounds.
 */
public enum Vocabulary {
  /** One convex set for each unknown. */
  CONVEX(0),
  /**
   * The tuples themselves while they are few, as when inputs are bounded. Otherwise a convex set,
   * with congruences, for each truth assignment of the clauses' conditions.
   */
  CASES(8),
  /** Cases, with bounds on sums of three arguments. */
  TRIPLES(2),
  /** Cases, with polynomial equalities of low degree. */
  CURVES(4);

  private final int tests;

  Vocabulary(int tests) {
    this.tests = tests;
  }

  boolean hasPolynomials() {
    return this == CURVES;
  }

  /** On how many tests a guess splits into cases. Richer convex sets can afford fewer. */
  int tests() {
    return tests;
  }
}
