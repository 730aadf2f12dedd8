package org.hochc.frontend.trusted.verdict;

import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;

/**
 * Evidence that the top level of a module always returns. A failure of an export that was found
 * without running the top level is real only then.
 */
public final class Returns {
  private final Question question;

  private Returns(Question question) {
    this.question = question;
  }

  /**
   * Runs the top level, and gives evidence if that returns, makes no choice and takes no input.
   *
   * @throws Deadline.Expired if the run is not over in time
   */
  public static Optional<Returns> byRunning(Agenda agenda, Deadline deadline) {
    Ties.require(agenda.program().exported().checked());
    Trial only =
        new Trial(
            agenda.main().testbed(),
            new Draw(),
            Picker.simplest(),
            Trial.Mode.PLAIN,
            Long.MAX_VALUE / 2,
            deadline);
    return only.returned()
            && only.isDetermined()
            && only.draw().nodes().stream().noneMatch(Draw::isSet)
        ? Optional.of(new Returns(agenda.main()))
        : Optional.empty();
  }

  Question question() {
    return question;
  }
}
