package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.api.Counterexample;
import org.hochc.api.Hochc;
import org.hochc.api.Options;
import org.hochc.api.Verdict;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.bench.Label;
import org.hochc.cli.bench.Suite;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every example under programs/ gets the verdict, and the place, that its last line expects. */
class ProgramsTest {
  private static final Path PROGRAMS = Path.of("..", "programs");
  private static final Options OPTIONS =
      Options.defaults().withTimeout(Duration.ofSeconds(60)).withCertificates(false);

  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> eachGetsItsAnswer() throws IOException {
    Suite suite = Suite.of(PROGRAMS, List.of());
    return suite.inputs().stream()
        .map(
            input ->
                DynamicTest.dynamicTest(
                    input.name(),
                    () -> {
                      Label label = suite.labelOf(input.name());
                      Verdict verdict =
                          Hochc.check(Inputs.languageOf(input.name()), input, OPTIONS).verdict();
                      assertEquals(
                          Label.Score.RIGHT,
                          label.score(verdict),
                          () -> input.name() + " should be " + label + ", and is " + verdict);
                    }));
  }

  @TestFactory
  Stream<DynamicTest> eachWitnessFailsUnderOcaml() throws IOException {
    Suite suite = Suite.of(PROGRAMS, List.of());
    return suite.inputs().stream()
        .filter(input -> suite.labelOf(input.name()).verdict().equals("unsafe"))
        .map(
            input ->
                DynamicTest.dynamicTest(
                    input.name(),
                    () -> {
                      String ocaml = Tools.require("ocaml").toString();
                      Counterexample failure =
                          assertInstanceOf(
                                  Verdict.Unsafe.class, Hochc.verify(input, OPTIONS).verdict())
                              .counterexample();
                      Run run =
                          Run.process(
                              new ProcessBuilder(
                                  ocaml,
                                  "-w",
                                  "-a",
                                  Run.file(scratch, "witness.ml", failure.witness())));
                      assertEquals(2, run.status(), input.name());
                      assertTrue(
                          run.err().contains("Exception:")
                              && run.err().contains(failure.exception()),
                          input.name() + ": " + run.err());
                    }));
  }

  @Test
  void eachHasALabelAndEachUnsafeOneAPlace() throws IOException {
    Map<String, Label> labels = Suite.of(PROGRAMS, List.of()).labels();
    try (Stream<Path> files = Files.walk(PROGRAMS)) {
      assertEquals(
          List.of(),
          files
              .map(file -> PROGRAMS.relativize(file).toString())
              .filter(
                  name ->
                      (name.endsWith(".ml") || name.endsWith(".hochc"))
                          && !labels.containsKey(name))
              .toList());
    }
    labels.forEach(
        (name, label) ->
            assertEquals(label.verdict().equals("unsafe"), label.place().isPresent(), name));
  }
}
