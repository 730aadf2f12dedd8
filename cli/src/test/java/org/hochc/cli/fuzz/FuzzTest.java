package org.hochc.cli.fuzz;

import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hochc.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FuzzTest {
  @TempDir Path folder;

  @Test
  void aCampaignReportsVerdictsPropertiesAndConstructsAndSavesNothingIfAllHolds() {
    Path faults = folder.resolve("faults");
    Run run = Run.hochc("fuzz", "--seed", "7", "--count", "5", "--out", faults.toString());
    assertEquals(0, run.status(), run.out() + run.err());
    assertTrue(
        run.out().matches("(?s)verdict .*\ngets-a-verdict +[1-5] +[0-4] +0\n.*\nconstruct .*"),
        run.out());
    assertFalse(Files.exists(faults));
  }

  @Test
  void aSeedNamesOneProgram() {
    String second = Run.hochc("fuzz", "--seed", "8", "--count", "1", "--show").out();
    assertTrue(second.contains("let main"));
    assertTrue(Run.hochc("fuzz", "--seed", "7", "--count", "2", "--show").out().endsWith(second));
  }

  @Test
  void severalJobsCheckEachSeedOnce() {
    Run run =
        Run.hochc("fuzz", "--count", "11", "--jobs", "3", "--property", "printing-reads-back");
    assertTrue(
        run.out().matches("(?s).*\nprinting-reads-back +11 +0 +0\n.*"), run.out() + run.err());
  }

  @Test
  void mutantsOfAFileDifferFromItAndAreChecked() throws IOException {
    String text =
        "let rec sum n = if n <= 0 then 0 else n + sum (n - 1)\nlet main n = assert (sum n >= n)\n";
    String file = Files.writeString(folder.resolve("sum.ml"), text).toString();
    String shown = Run.hochc("fuzz", "--mutate", "--show", "--count", "10", file).out();
    assertTrue(shown.contains("let rec sum n") && !shown.contains(text), shown);
    Run run =
        Run.hochc(
            "fuzz",
            "--mutate",
            "--count",
            "10",
            "--property",
            "no-view-loses-a-run",
            "--out",
            folder.toString(),
            file);
    assertEquals(0, run.status(), run.out() + run.err());
    assertTrue(run.out().matches("(?s).*\nno-view-loses-a-run +([5-9]|10) .*"), run.out());
  }

  @Test
  void badOptionsAreRefused() {
    for (String option :
        List.of(
            "--count=0",
            "--jobs=0",
            "--mutate",
            "--timeout=-1",
            "--property=nothing",
            "--solver=" + folder.resolve("absent"))) {
      Run run = Run.hochc("fuzz", option);
      assertEquals(2, run.status(), option);
      assertTrue(run.err().startsWith("hochc: "), run.err());
    }
  }
}
