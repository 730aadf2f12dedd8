package org.hochc.core.portfolio;

import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Deadline;

/**
 * One search of the portfolio, as the {@link Scheduler} sees it. The scheduler's thread reads its
 * state while it runs.
 */
interface Job<W> {
  /** A search that is set back stands so many times further down the list. */
  int SETBACK = 4;

  String name();

  /** Does the search, on a thread of its own. */
  Result<W> run(Deadline deadline);

  /** Where it stands in the list of searches; the lower, the more time it gets. */
  int position();

  /** Whether it mostly succeeds at once if at all, and so loses priority after some turns. */
  default boolean quick() {
    return false;
  }

  /** Whether it has a solution, and only checking left. */
  default boolean finishing() {
    return false;
  }

  /** Whether a proof by a later search should wait a little for this one's. */
  default boolean preferred() {
    return false;
  }

  /** Whether it is still worth running. */
  default boolean wanted() {
    return true;
  }

  /** How a search ended. */
  sealed interface Result<W> {}

  /** With an outcome, which ends the portfolio unless it is open. */
  record Finished<W>(Outcome<W> outcome) implements Result<W> {}

  /** With jobs that go on from it, and perhaps with a reason why it has no answer itself. */
  record Continued<W>(Optional<Outcome.Open<W>> open, List<Job<W>> next) implements Result<W> {}

  /** With nothing that bears on the verdict or its reason. */
  record Fruitless<W>(String why) implements Result<W> {}

  /** At once: it does not apply, or another search does the same. */
  record Skipped<W>() implements Result<W> {}

  /** By a fault of ours, or of the input. */
  record Crashed<W>(RuntimeException fault) implements Result<W> {}
}
