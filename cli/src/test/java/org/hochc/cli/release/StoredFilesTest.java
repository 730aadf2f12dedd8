package org.hochc.cli.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.hochc.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that version 0.1.0 wrote or read still open, and mean the same. */
class StoredFilesTest {
  private static String path(String name) {
    return Promises.FOLDER.resolve(name).toString();
  }

  /** The table without its column of times. */
  private static List<String> bench(String... arguments) {
    Run run = Run.hochc(arguments);
    assertEquals(0, run.status(), run.err());
    return run.out()
        .lines()
        .map(row -> row.replaceFirst("^((?:[^\t]*\t){4})[^\t]*", "$1"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"clauses", "program", "horn"})
  void whatEmitWroteIsSolvable(String stage) {
    Run run = Run.hochc("solve", "--timeout", "60", path("stored/" + stage + ".hochc"));
    assertEquals(0, run.status(), run.out() + run.err());
  }

  @ParameterizedTest
  @CsvSource({
    "program.types, stored/program.hochc",
    "specialised.types, stored/joined.hochc",
    "defunctionalised.types, stored/joined.hochc",
    "data.types, labelled/solvable.hochc"
  })
  void theTypesThatSolveWroteAreAProof(String types, String clauses) {
    Run run =
        Run.hochc("solve", "--timeout", "60", "--types", path("stored/" + types), path(clauses));
    assertEquals(0, run.status(), run.out() + run.err());
  }

  @Test
  void benchReadsLabelsInComments() {
    assertEquals(
        List.of(
            "program\texpected\tverdict\tscore\t",
            "error.ml\terror\terror\tright\t",
            "safe.ml\tsafe\tsafe\tright\t",
            "solvable.hochc\tsolvable\tsolvable\tright\t",
            "unsafe.ml\tunsafe at 1:31\tunsafe\tright\t",
            "unsolvable.hochc\tunsolvable\tunsolvable\tright\t"),
        bench("bench", "--timeout", "60", path("labelled")));
  }

  @Test
  void benchReadsAnIndexOfLabelsAndATableOfPeers() {
    assertEquals(
        List.of(
            "program\texpected\tverdict\tscore\t\tother",
            "either.ml\tsafe\tsafe\tright\t\t0.25",
            "part/four.ml\tunsafe\tunsafe\tright\t\t-"),
        bench("bench", "--peers", path("indexed/peers.tsv"), path("indexed")));
  }
}
