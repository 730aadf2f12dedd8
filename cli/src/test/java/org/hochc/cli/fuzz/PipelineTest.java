package org.hochc.cli.fuzz;

import static org.junit.jupiter.api.Assertions.*;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import net.jqwik.api.statistics.Statistics;
import org.hochc.cli.fuzz.programs.Examination;
import org.hochc.cli.fuzz.programs.Specimen;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.cli.fuzz.trial.TrialRunner;
import org.hochc.core.backend.Backend;
import org.hochc.core.search.external.ExternalBackend;
import org.hochc.core.testing.Tools;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.driver.Finding;

/** The properties of {@code hochc fuzz}, on seeded programs. */
class PipelineTest {
  private static final Backend ELDARICA = new EldaricaBackend();
  private static final Setup SETUP = new Setup(List.of(ELDARICA), Duration.ofMillis(300));

  private record Shrinking(Specimen value) implements Shrinkable<Specimen> {
    @Override
    public Stream<Shrinkable<Specimen>> shrink() {
      return value.smaller().map(Shrinking::new);
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.of(value.text().length());
    }
  }

  @Provide
  Arbitrary<Specimen> programs() {
    return Arbitraries.fromGenerator(
        random -> new Shrinking(Specimen.of(random.nextInt(Integer.MAX_VALUE))));
  }

  /** Batches share one run of OCaml. */
  @Provide
  Arbitrary<List<Specimen>> batches() {
    return programs()
        .list()
        .ofMinSize(1)
        .ofMaxSize(80)
        .withSizeDistribution(net.jqwik.api.RandomDistribution.uniform());
  }

  private static void require(List<Examination> examinations, Property... properties)
      throws InterruptedException {
    List<Check> checks = new ArrayList<>();
    for (Examination examination : examinations) {
      for (Property property : properties) {
        checks.add(TrialRunner.check(property.trial(new CampaignSeed(examination)), SETUP));
      }
    }
    for (Check check : Check.settle(checks)) {
      if (check instanceof Check.Broken broken) {
        fail(broken.detail() + "\n" + broken.program());
      }
      Statistics.label("checks").collect(check instanceof Check.Vacuous ? "vacuous" : "made");
    }
    Statistics.label("checks")
        .coverage(checker -> checker.check("made").percentage(share -> share >= 20));
  }

  private static void require(Specimen program, Property... properties)
      throws InterruptedException {
    require(List.of(new Examination(program, SETUP)), properties);
  }

  @net.jqwik.api.Property(seed = "1", tries = 60)
  void safeProgramsNeverFailAndFailingOnesAreNotProved(@ForAll("programs") Specimen program)
      throws InterruptedException {
    require(
        program, Property.GETS_A_VERDICT, Property.SAFE_NEVER_FAILS, Property.UNSAFE_IS_NOT_PROVED);
  }

  /** A slow machine must not change the mix, so each program has ample time here. */
  @net.jqwik.api.Property(seed = "2", tries = 30)
  void aQuarterAreSafeAndAQuarterUnsafe(@ForAll("programs") Specimen program)
      throws InterruptedException {
    Examination examination =
        new Examination(program, new Setup(List.of(ELDARICA), Duration.ofSeconds(3)));
    require(List.of(examination), Property.GETS_A_VERDICT);
    Finding verdict = examination.reached().orElseThrow();
    Statistics.label("verdicts")
        .collect(
            verdict.isSafe() ? "safe" : verdict instanceof Finding.Failed ? "unsafe" : "unknown");
    Statistics.label("verdicts")
        .coverage(
            checker ->
                Stream.of("safe", "unsafe")
                    .forEach(name -> checker.check(name).percentage(share -> share >= 25)));
  }

  @net.jqwik.api.Property(seed = "3", tries = 3)
  void counterexamplesFailUnderOcaml(@ForAll("batches") List<Specimen> programs)
      throws InterruptedException {
    Tools.require("ocaml");
    require(
        programs.stream()
            .map(
                program ->
                    new Examination(program, new Setup(List.of(ELDARICA), Duration.ofMillis(60))))
            .toList(),
        Property.COUNTEREXAMPLE_FAILS);
  }

  @net.jqwik.api.Property(seed = "4", tries = 12)
  void theInterpreterAgreesWithOcaml(@ForAll("batches") List<Specimen> programs)
      throws InterruptedException {
    Tools.require("ocaml");
    require(
        programs.stream().map(program -> new Examination(program, SETUP)).toList(),
        Property.INTERPRETER_AGREES);
  }

  @net.jqwik.api.Property(seed = "5", tries = 120)
  void theTypeCheckerAgreesWithOcaml(@ForAll("programs") Specimen program)
      throws InterruptedException {
    Tools.require("ocamlc");
    require(program, Property.TYPES_AGREE);
  }

  @net.jqwik.api.Property(seed = "6", tries = 60)
  void theEncodingOverApproximates(@ForAll("programs") Specimen program)
      throws InterruptedException {
    require(program, Property.RUNS_ARE_DERIVABLE);
  }

  @net.jqwik.api.Property(seed = "7", tries = 30)
  void strategiesAndSolversAgree(@ForAll("programs") Specimen program) throws InterruptedException {
    Tools.require("z3");
    require(
        List.of(
            new Examination(
                program,
                new Setup(
                    List.of(ELDARICA, ExternalBackend.of("z3 -in", ELDARICA)), SETUP.timeout()))),
        Property.STRATEGIES_AGREE);
  }

  @net.jqwik.api.Property(seed = "8", tries = 30)
  void renamingInliningAndReorderingKeepTheVerdict(@ForAll("programs") Specimen program)
      throws InterruptedException {
    require(program, Property.VARIANTS_AGREE);
  }

  @net.jqwik.api.Property(seed = "9", tries = 300)
  void printedTextReadsBackAndMangledTextIsDiagnosed(@ForAll("programs") Specimen program)
      throws InterruptedException {
    program.constructs().forEach(construct -> Statistics.label("constructs").collect(construct));
    require(
        program,
        Property.PRINTING_READS_BACK,
        Property.CLAUSES_READ_BACK,
        Property.MANGLED_TEXT_IS_DIAGNOSED);
  }
}
