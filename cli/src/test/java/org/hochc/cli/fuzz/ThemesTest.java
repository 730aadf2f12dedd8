package org.hochc.cli.fuzz;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.cli.fuzz.programs.Examination;
import org.hochc.cli.fuzz.programs.Specimen;
import org.hochc.cli.fuzz.runs.LostRuns;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.cli.fuzz.trial.TrialRunner;
import org.hochc.core.trusted.source.Source;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No theme's failing programs are called safe, and the themes reach the views that they are for.
 */
class ThemesTest {
  private static final Setup SETUP =
      new Setup(List.of(new EldaricaBackend()), Duration.ofMillis(200));

  static List<String> themes() {
    return Specimen.themes();
  }

  private static Examination examine(String theme, long seed) {
    return new Examination(Specimen.of(seed, Optional.of(theme)), SETUP);
  }

  @ParameterizedTest
  @MethodSource("themes")
  void aDeniedRunIsNeverSafe(String theme) throws InterruptedException {
    int denied = 0;
    for (int seed = 1; seed <= 12; seed++) {
      Check check =
          TrialRunner.check(
              Property.DENIED_RUNS_ARE_NOT_SAFE.trial(new CampaignSeed(examine(theme, seed))),
              SETUP);
      assertFalse(check instanceof Check.Broken, check::toString);
      denied += check instanceof Check.Vacuous ? 0 : 1;
    }
    assertTrue(denied >= 8, "only " + denied + " programs had a run to deny");
  }

  @Test
  void noForgedInductionIsAProof() throws InterruptedException {
    int forged = 0;
    for (int seed = 1; seed <= 12; seed++) {
      Check check =
          TrialRunner.check(
              Property.NO_FALSE_INDUCTION.trial(new CampaignSeed(examine("equations", seed))),
              SETUP);
      assertFalse(check instanceof Check.Broken, check::toString);
      forged += check instanceof Check.Vacuous ? 0 : 1;
    }
    assertTrue(forged >= 4, "only " + forged + " programs had equations");
  }

  /** The views through which runs of some programs of a theme are followed, none of them lost. */
  private static Set<String> viewsOf(String theme, int programs) throws InterruptedException {
    Set<String> views = new HashSet<>();
    for (int seed = 1; seed <= programs; seed++) {
      Check check =
          TrialRunner.check(
              Property.NO_VIEW_LOSES_A_RUN.trial(new CampaignSeed(examine(theme, seed))), SETUP);
      assertFalse(check.overall() instanceof Check.Broken, check::toString);
      ((Check.Several) check).parts().forEach(part -> views.add(part.name()));
    }
    return views;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sorting | own measures",
        "trees | own measures",
        "elements | pairs, inlined",
        "wrapping | sizes, no overflow",
        "sequences | sequences, inlined",
        "tables | elements"
      })
  void aThemeReachesAViewThatAPlainProgramLacks(String theme, String view)
      throws InterruptedException {
    assertTrue(viewsOf(theme, 8).contains(view));
    Program plain =
        Compiler.compile(
            new Source("plain.ml", "let main n = let r = ref n in incr r; assert (!r > n)"),
            Optional.empty());
    List<Check.Part> parts = ((Check.Several) LostRuns.check(plain, "", 1, SETUP)).parts();
    assertFalse(parts.isEmpty());
    assertTrue(parts.stream().noneMatch(part -> part.name().equals(view)), parts::toString);
  }
}
