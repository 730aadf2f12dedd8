package org.hochc.eldarica;

import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.eldarica.search.ConflictSearch;
import org.hochc.eldarica.search.SearchProver;
import org.hochc.eldarica.trusted.prover.ShortcutProver;

/** Eldarica, Princess and SMTInterpol. None is loaded until there is something to solve. */
public final class EldaricaBackend implements Backend {
  /** Used by {@code ServiceLoader}. */
  public EldaricaBackend() {}

  @Override
  public String name() {
    return "eldarica";
  }

  @Override
  public HornSolver hornSolver() {
    return new EldaricaSolver();
  }

  @Override
  public Prover prover(Deadline deadline) {
    return ShortcutProver.checking(deadline, ConflictSearch::solve);
  }

  @Override
  public Prover searchProver(Deadline deadline) {
    return SearchProver.of(deadline);
  }
}
