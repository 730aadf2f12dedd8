package org.hochc.core.backend;

/** A Horn solver and an SMT prover. Creating one is cheap; it loads its solvers on first use. */
public interface Backend {
  String name();

  HornSolver hornSolver();

  /** A new prover, for one thread at a time, whose calls all end with the deadline. */
  Prover prover(Deadline deadline);

  /** The same, for the many small questions of a search. No verdict rests on its answers. */
  default Prover searchProver(Deadline deadline) {
    return prover(deadline);
  }
}
