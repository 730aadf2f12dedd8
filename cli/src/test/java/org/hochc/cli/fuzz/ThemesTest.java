package org.hochc.cli.fuzz;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.eldarica.EldaricaBackend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No theme's failing programs are called safe, and the themes reach the views that they are for.
 */
class ThemesTest {
  private static final Examination.Setup SETUP =
      new Examination.Setup(List.of(new EldaricaBackend()), Duration.ofMillis(200));

  static List<String> themes() {
    return Specimen.themes();
  }

  private static Examination examine(String theme, long seed) {
    return new Examination(Specimen.of(seed, Optional.of(theme)), SETUP);
  }

  @ParameterizedTest
  @MethodSource("themes")
  void aDeniedRunIsNeverSafe(String theme) throws InterruptedException {
    int held = 0;
    for (int seed = 1; seed <= 30; seed++) {
      Check check = examine(theme, seed).check(Property.DENIED_RUNS_ARE_NOT_SAFE);
      assertFalse(check instanceof Check.Broken, check::toString);
      held += check instanceof Check.Held ? 1 : 0;
    }
    assertTrue(held >= 20, "only " + held + " programs had a run to deny");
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
      Check check = examination.check(Property.RUNS_ARE_DERIVABLE);
      assertFalse(check instanceof Check.Broken, check::toString);
      views.addAll(examination.views());
    }
    assertTrue(views.contains(view), views::toString);
  }
}
