package org.hochc.eldarica;

import static org.hochc.core.testing.HornExamples.ample;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.logic.Formula;

/** The back end under test, and the check that a solution solves a problem. */
final class Checks {
  static final Backend BACKEND = new EldaricaBackend();

  private Checks() {}

  static void assertModel(HornSystem system, Solution solution) {
    assertEquals(system.unknowns(), solution.relations().keySet());
    try (Prover prover = BACKEND.prover(ample())) {
      for (HornClause clause : system.clauses()) {
        Formula broken =
            Formula.and(solution.premise(clause), Formula.not(solution.conclusion(clause)));
        assertEquals(
            Prover.Status.UNSAT, prover.check(broken), () -> clause + " under " + solution);
      }
    }
  }
}
