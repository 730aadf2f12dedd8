package org.hochc.frontend.trusted.run.enumeration;

import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.run.caller.Testbed;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Odometer;

/**
 * The result of trying to make every run of a task: a failure, a proof that there is none, or
 * neither.
 */
public sealed interface Enumeration {
  /** What making a run costs, in steps, however short it is. */
  int STEPS_PER_START = 50;

  /** A run fails. */
  record Failed(Trial witness) implements Enumeration {}

  /** It might be completed with more steps. */
  record Unfinished() implements Enumeration {}

  /** An input has too many values, or a run shows nothing either way. */
  record Impossible() implements Enumeration {}

  /** Every run was made, and none failed. Only {@link #of} makes one. */
  final class Complete implements Enumeration {
    private final Testbed testbed;
    private final long runs;

    private Complete(Testbed testbed, long runs) {
      this.testbed = testbed;
      this.runs = runs;
    }

    public long runs() {
      return runs;
    }

    public boolean isOf(Testbed other) {
      return testbed.equals(other);
    }
  }

  /** Makes the runs in turn, for about so many steps in all. */
  static Enumeration of(Testbed testbed, long steps, Deadline deadline) {
    Odometer odometer = new Odometer();
    long left = steps;
    for (long runs = 1; left > 0; runs++) {
      Trial trial =
          new Trial(
              testbed, new Draw(), odometer, Trial.Mode.PLAIN, left + testbed.size(), deadline);
      left -= trial.steps() + STEPS_PER_START;
      if (trial.ending() != Trial.Ending.FINISHED) {
        return trial.isWitness()
            ? new Failed(trial)
            : trial.ending() == Trial.Ending.UNFINISHED ? new Unfinished() : new Impossible();
      }
      if (!odometer.advance()) {
        return new Complete(testbed, runs);
      }
    }
    return new Unfinished();
  }
}
