package org.hochc.cli.fuzz.termination;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.hochc.api.Place;
import org.hochc.api.Proof;
import org.hochc.api.Termination;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;

/** The two properties notice a wrong answer. */
class TerminationTrialTest {
  private static final Setup SETUP = new Setup(List.of(), Duration.ofSeconds(1));

  /** How the checks of one made-up answer end, on some programs. */
  private static List<Check> given(Termination answer) {
    Tools.require("ocaml");
    return Check.settle(
        LongStream.rangeClosed(1, 12)
            .mapToObj(seed -> new TerminationTrial(seed, SETUP, answer.kind()).against(answer))
            .toList());
  }

  private static long count(List<Check> checks, String detail) {
    return checks.stream()
        .filter(check -> check instanceof Check.Broken broken && broken.detail().contains(detail))
        .count();
  }

  @Test
  void aProofWithNoRanksIsBroken() {
    List<Check> checks =
        given(
            new Termination.Terminates(
                List.of(), new Proof(Proof.Method.TYPES, Map.of(), Optional.empty())));
    assertTrue(count(checks, "breaks its rank") > 0, checks::toString);
    assertEquals(0, count(checks, "Error"), checks::toString);
  }

  @Test
  void aRunThatEndsIsBroken() {
    Place.Position start = new Place.Position(1, 0, 0);
    List<Check> checks =
        given(
            new Termination.Diverges(
                Optional.of("main (-9) (-20) []"),
                List.of(),
                List.of(),
                "f",
                new Place("", start, start, ""),
                ""));
    assertTrue(count(checks, "the run ends") > 0, checks::toString);
  }
}
