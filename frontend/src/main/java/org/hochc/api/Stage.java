package org.hochc.api;

/** The forms that a problem takes on its way to the solver, in order. */
public enum Stage {
  /** Higher-order clauses, as a clause file. */
  CLAUSES,
  /** The logic program, with one definition for each relation, as a clause file. */
  PROGRAM,
  /** The first-order clauses that refinement typing gives, as a clause file. */
  HORN,
  /** The first-order clauses in the SMT-LIB format of CHC-COMP. */
  SMT2
}
