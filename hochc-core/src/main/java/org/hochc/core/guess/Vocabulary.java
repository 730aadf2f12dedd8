package org.hochc.core.guess;

/** What a guess may say. Each includes affine equalities and bounds on octagonal directions. */
public enum Vocabulary {
  /** One convex region for each unknown. */
  CONVEX,
  /** A region, with congruences, for each way that the clauses' conditions can fall. */
  CASES,
  /** Cases, with bounds on sums of three arguments. */
  TRIPLES,
  /** Cases, with polynomial equalities of low degree. */
  POLYNOMIALS,
  /** The tuples themselves where they are few, as when inputs are bounded; else one region. */
  TABLES;

  boolean hasCases() {
    return this != CONVEX && this != TABLES;
  }
}
