package org.hochc.core.portfolio;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.hochc.core.backend.Deadline;

/**
 * A search that takes turns with others.
 *
 * @param delay how long the other searches run before this one starts
 * @param share how much time it gets once started, beside a search whose share is one
 * @param wanted whether it is still worth running
 */
record Job<W>(
    String name,
    Duration delay,
    DoubleSupplier share,
    BooleanSupplier wanted,
    Function<Deadline, Result<W>> work) {
  /** How a search ended. */
  sealed interface Result<W> {}

  /** With an outcome, which ends the portfolio unless it is open. */
  record Finished<W>(Outcome<W> outcome) implements Result<W> {}

  /** With nothing that bears on the verdict or its reason. */
  record Fruitless<W>(String why) implements Result<W> {}

  /** At once: it does not apply, or another search does the same. */
  record Skipped<W>() implements Result<W> {}

  /** By a fault of ours, or of the input. */
  record Crashed<W>(RuntimeException fault) implements Result<W> {}
}
