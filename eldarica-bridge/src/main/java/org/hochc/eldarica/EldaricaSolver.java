package org.hochc.eldarica;

import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.eldarica.search.SearchProver;
import org.hochc.eldarica.trusted.princess.Supervision;

/** Solves Horn clauses on the caller's thread, by Eldarica's predicate abstraction. */
final class EldaricaSolver implements HornSolver {
  @Override
  public Answer solve(HornSystem system, Templates templates, Deadline deadline) {
    if (system.unknowns().isEmpty()) {
      return decide(system, deadline);
    }
    try {
      return Supervision.run(deadline, () -> EldaricaSearch.run(system, templates));
    } catch (Supervision.Unfinished e) {
      return new GaveUp("Eldarica gave up: " + e.reason());
    }
  }

  /** Simplification often leaves only constraints, for which Eldarica need not be loaded. */
  private static Answer decide(HornSystem queries, Deadline deadline) {
    try (Prover prover = SearchProver.of(deadline)) {
      for (HornClause query : queries.clauses()) {
        Prover.Status status = prover.check(query.constraint());
        if (status != Prover.Status.UNSAT) {
          return status == Prover.Status.SAT
              ? new Refuted(List.of())
              : new GaveUp("Princess could not decide a constraint");
        }
      }
    }
    return new Solved(new Solution(Map.of()));
  }
}
