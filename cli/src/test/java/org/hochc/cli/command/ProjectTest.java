package org.hochc.cli.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.cli.Run;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command on programs of several files. */
class ProjectTest {
  private static final String CARELESS = "let ratio a b = a / b\n";
  private static final String CAREFUL = "let ratio a b = if b = 0 then 0 else a / b\n";
  private static final String PRICES = "let main n = ignore (Arith.ratio 100 n)\n";

  @TempDir Path folder;

  @Test
  void aModuleInAnIncludedFolderIsNamedWhereItFails() throws IOException {
    Path arith = Path.of(Run.file(folder, "vendor/arith.ml", CARELESS));
    String prices = Run.file(folder, "src/prices.ml", PRICES);
    assertEquals(2, Run.hochc("verify", prices).status());
    String include = arith.getParent().toString();
    JsonObject report =
        Run.hochc("verify", "--format", "json", "-I", include, prices).objects().get(0);
    assertEquals(
        arith.toString(), report.getAsJsonObject("counterexample").get("inFile").getAsString());
    assertTrue(
        Run.hochc("verify", "--format", "sarif", "-I", include, prices)
            .out()
            .contains(arith.toUri().toString()));
  }

  @Test
  void aWitnessDoesNotReplaceAModuleOfTheProgram() throws IOException {
    String arith = Run.file(folder, "arith.ml", CARELESS);
    Run run = Run.hochc("verify", "--witness", arith, Run.file(folder, "prices.ml", PRICES));
    assertEquals("hochc: cannot write " + arith + ": it is an input\n", run.err());
    assertEquals(2, run.status());
    assertEquals(CARELESS, Files.readString(Path.of(arith)));
  }

  @Test
  void theManualsDuneRuleFailsUntilADependencyIsMended() throws Exception {
    String dune = Tools.require("dune").toString();
    Matcher rule =
        Pattern.compile("```dune\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("..", "docs", "command.md")));
    assertTrue(rule.find());
    Run.file(folder, "dune-project", "(lang dune 2.0)\n");
    Run.file(folder, "sums/dune", "(library (name sums) (wrapped false))\n");
    Run.file(folder, "sums/arith.ml", CARELESS);
    Run.file(folder, "shop/dune", "(library (name shop) (libraries sums))\n" + rule.group(1));
    Run.file(folder, "shop/prices.ml", PRICES);
    Run failed = Run.process(Run.withHochc(folder, dune, "test", "--root", "."));
    assertEquals(1, failed.status(), failed.err());
    assertTrue(failed.err().contains("sums/arith.ml\", line 1, characters 16-21:"), failed.err());
    Run.file(folder, "sums/arith.ml", CAREFUL);
    Run mended = Run.process(Run.withHochc(folder, dune, "test", "--root", "."));
    assertEquals(0, mended.status(), mended.err());
    Run.file(folder, "sums/arith.ml", CARELESS);
    assertEquals(1, Run.process(Run.withHochc(folder, dune, "test", "--root", ".")).status());
  }
}
