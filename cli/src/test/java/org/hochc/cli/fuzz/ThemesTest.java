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
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.cli.fuzz.trial.Supervisor;
import org.hochc.eldarica.EldaricaBackend;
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
    for (int seed = 1; seed <= 30; seed++) {
      Check check =
          Supervisor.check(
              Property.DENIED_RUNS_ARE_NOT_SAFE.trial(new Draw(examine(theme, seed))), SETUP);
      assertFalse(check instanceof Check.Broken, check::toString);
      denied += check instanceof Check.Vacuous ? 0 : 1;
    }
    assertTrue(denied >= 20, "only " + denied + " programs had a run to deny");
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
        "equations | sizes",
        "repeats | sizes",
        "outside | sizes",
        "tables | elements"
      })
  void runsAreDerivableInTheViewsOfATheme(String theme, String view) throws InterruptedException {
    Set<String> views = new HashSet<>();
    for (int seed = 1; seed <= 8; seed++) {
      Examination examination = examine(theme, seed);
      Check check =
          Supervisor.check(Property.RUNS_ARE_DERIVABLE.trial(new Draw(examination)), SETUP);
      assertFalse(check instanceof Check.Broken, check::toString);
      views.addAll(examination.views());
    }
    assertTrue(views.contains(view), views::toString);
  }
}
