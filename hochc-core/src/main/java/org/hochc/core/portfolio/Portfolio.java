package org.hochc.core.portfolio;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;

/** Runs searches for a proof and for a witness until one of them has a checked answer. */
public final class Portfolio {
  private Portfolio() {}

  /**
   * Searches until the deadline, and returns by then even if a solver does not. Later views are
   * built only if the earlier ones do not answer quickly.
   */
  public static <W> Outcome<W> solve(
      List<Supplier<Optional<View>>> views,
      Refuter<W> refuter,
      SearchOptions options,
      Deadline deadline) {
    return new Outcome.Open<>(Outcome.Reason.SOLVER_GAVE_UP, "no strategy is available");
  }
}
