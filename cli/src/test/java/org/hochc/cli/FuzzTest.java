package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.*;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        run.out().matches("(?s)verdict .*\ngets-a-verdict +5 +0 +0\n.*\nconstruct .*"), run.out());
    assertFalse(Files.exists(faults));
  }

  @Test
  void aSeedNamesOneProgram() {
    String second = Run.hochc("fuzz", "--seed", "8", "--count", "1", "--show").out();
    assertTrue(second.contains("let main"));
    assertTrue(Run.hochc("fuzz", "--seed", "7", "--count", "2", "--show").out().endsWith(second));
  }

  @Test
  void badOptionsAreRefused() {
    for (String option :
        List.of(
            "--count=0",
            "--timeout=-1",
            "--property=nothing",
            "--solver=" + folder.resolve("absent"))) {
      Run run = Run.hochc("fuzz", option);
      assertEquals(2, run.status(), option);
      assertTrue(run.err().startsWith("hochc: "), run.err());
    }
  }
}
