package org.hochc.eldarica;

import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.HornSystem;

/** Solves Horn clauses on the caller's thread, by Eldarica's predicate abstraction. */
final class EldaricaSolver implements HornSolver {
  @Override
  public Answer solve(HornSystem system, Templates templates, Deadline deadline) {
    try {
      return Supervision.run(deadline, () -> EldaricaSearch.run(system, templates));
    } catch (Supervision.Unfinished e) {
      return new GaveUp("Eldarica gave up: " + e.reason());
    }
  }
}
