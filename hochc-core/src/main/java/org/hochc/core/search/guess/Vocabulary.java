package org.hochc.core.search.guess;

/** What a guess may say. Each includes affine equalities and bounds on octagonal directions. */
public enum Vocabulary {
  /** One convex region for each unknown. */
  CONVEX(0),
  /**
   * The tuples themselves while they are few, as when inputs are bounded. Otherwise a region, with
   * congruences, for each truth assignment of the clauses' conditions.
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

  /** On how many tests a guess splits into cases. Richer regions can afford fewer. */
  int tests() {
    return tests;
  }
}
