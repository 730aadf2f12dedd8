package org.hochc.core.portfolio;

import org.hochc.core.backend.Deadline;

/** A search for a counterexample, at a fixed position in the list of searches. */
record Refutation<W>(Refuter.Search<W> search, int position) implements Job<W> {
  @Override
  public String name() {
    return search.name();
  }

  @Override
  public Result<W> run(Deadline deadline) {
    return search
        .run()
        .apply(deadline)
        .<Result<W>>map(witness -> new Finished<>(new Outcome.Refuted<>(witness)))
        .orElse(new Fruitless<>("nothing found"));
  }
}
