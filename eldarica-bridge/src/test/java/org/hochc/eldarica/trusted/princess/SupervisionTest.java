package org.hochc.eldarica.trusted.princess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ap.util.Timeout$;
import java.time.Duration;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;
import org.junit.jupiter.api.Test;
import scala.runtime.BoxedUnit;

class SupervisionTest {
  /** Like several of Princess's classes, it polls while it is initialised. */
  private static final class Polling {
    static final String STATE = polled();
  }

  private static String polled() {
    Timeout$.MODULE$.check();
    return "done";
  }

  private static String outOfTime(Supplier<String> work) {
    return Supervision.run(
        Deadline.after(Duration.ofMinutes(1)),
        () ->
            Timeout$.MODULE$.withChecker(
                () -> {
                  Timeout$.MODULE$.raise();
                  return BoxedUnit.UNIT;
                },
                work::get));
  }

  @Test
  void aTimeOutStopsWorkButNotTheInitialisationOfAClass() {
    assertThrows(Supervision.Unfinished.class, () -> outOfTime(SupervisionTest::polled));
    assertEquals("done", outOfTime(() -> Polling.STATE));
  }
}
