package org.hochc.cli.fuzz.names;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.PropertyTrial;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.backend.Backend;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A few seeds of the comparisons with OCaml and dune. */
class TrialsTest {
  private static final Setup SETUP =
      new Setup(
          List.of(ServiceLoader.load(Backend.class).findFirst().orElseThrow()),
          Duration.ofSeconds(30));

  private static void mostHold(int seeds, LongFunction<PropertyTrial> trial) {
    List<Check> checks =
        LongStream.range(0, seeds).mapToObj(trial).map(each -> each.check().overall()).toList();
    assertEquals(List.of(), checks.stream().filter(Check.Broken.class::isInstance).toList());
    assertTrue(
        checks.stream().filter(Check.Held.class::isInstance).count() * 4 >= seeds, "" + checks);
  }

  @Test
  void namesAgreeWithOcaml() {
    Tools.require("ocamlc");
    mostHold(3, seed -> NamesTrial.of(seed, SETUP));
  }

  @Test
  void buildsAgreeWithDune() {
    Tools.require("dune");
    mostHold(6, seed -> BuildTrial.of(seed, SETUP));
  }

  @Test
  void aVerdictAgainstTheTruthIsAFaultAndUnknownIsNeitherOutcome(@TempDir Path folder)
      throws IOException {
    Judge judge = new Judge(SETUP, folder, "main.ml", Map.of());
    assertInstanceOf(Check.Broken.class, judge.compare("let n = 1", Judge.Truth.UNSAFE));
    assertInstanceOf(Check.Broken.class, judge.compare("let n = 1 / 0", Judge.Truth.SAFE));
    assertInstanceOf(Check.Broken.class, judge.compare("let n = m", Judge.Truth.SAFE));
    assertInstanceOf(
        Check.Inconclusive.class, judge.compare("let rec l = 1 :: l", Judge.Truth.SAFE));
  }
}
