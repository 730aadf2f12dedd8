package org.hochc.core.search.guess;

/** What a guess may say. Each includes affine equalities and bounds on octagonal directions. */
public enum Vocabulary {
  /** One convex region for each unknown. */
  CONVEX(0),
  /** A region, with congruences, for each way that the clauses' conditions can fall. */
  CASES(8),
  /** Cases, also on which of two arguments is the greater, as for a minimum. */
  ORDERS(2),
  /** Cases, with bounds on sums of three arguments. */
  TRIPLES(2),
  /** One region, with polynomial equalities of low degree. */
  POLYNOMIALS(0),
  /** The same in each of some cases. */
  CURVES(4),
  /** The tuples themselves where they are few, as when inputs are bounded; else one region. */
  TABLES(0);

  private final int tests;

  Vocabulary(int tests) {
    this.tests = tests;
  }

  boolean hasPolynomials() {
    return this == POLYNOMIALS || this == CURVES;
  }

  /** On how many tests a guess splits into cases. Richer regions can afford fewer. */
  int tests() {
    return tests;
  }
}
