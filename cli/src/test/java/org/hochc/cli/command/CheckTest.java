package org.hochc.cli.command;

import static org.hochc.cli.Run.hochc;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hochc.cli.Main;
import org.hochc.cli.Run;
import org.hochc.cli.report.Terminal;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code hochc check}: its text, its exit statuses and its baseline. */
class CheckTest {
  private static final String STATS =
      """
      let first l = List.hd l + 1
      let ratio a b = a / b
      let sign n = match compare n 0 with 0 -> 0 | 1 -> 1
      let twice n = 2 * n
      """;
  private static final String UNREADABLE = "let cast (x : int) : int = assert (Obj.magic x); x\n";

  @TempDir Path folder;

  private Run check(String... options) {
    return hochc(
        Stream.concat(Stream.of("check", "--timeout", "60", folder.toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  private Path baseline() {
    return folder.resolve("hochc.baseline");
  }

  private Run againstBaseline(String... options) {
    return check(
        Stream.concat(Stream.of("--baseline", baseline().toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void failuresComeFirstAndTheLikeliestBugLeads() throws IOException {
    Run.file(folder, "stats.ml", STATS);
    Run.file(folder, "user.ml", "let share n = Stats.ratio 100 n\n" + UNREADABLE);
    Run run = check();
    assertEquals(1, run.status(), run.err());
    List<Integer> places =
        Stream.of(
                "Stats.sign raises Match_failure",
                "Stats.ratio raises Division_by_zero",
                "so can: User.share",
                "Stats.first raises Failure \"hd\"",
                "1 unknown: ",
                "stats.ml  1 safe, 3 unsafe\n",
                "6 functions in 2 modules: 1 safe, 4 unsafe, 1 unknown")
            .map(run.out()::indexOf)
            .toList();
    assertEquals(places.stream().filter(place -> place >= 0).sorted().toList(), places, run.out());
  }

  @Test
  void lawfulArgumentsAreNotedOnceAndTagsAreAContract() throws IOException {
    String functor =
        "module F (O : Set.OrderedType) = struct let f a = assert (O.compare a a = 0) end";
    Run.file(folder, "one.ml", functor);
    Run.file(folder, "two.ml", functor + " (** @raise Failure if empty *) let g l = List.hd l");
    Run run = check("--strict");
    assertEquals(0, run.status(), run.toString());
    assertEquals(1, run.out().lines().filter(line -> line.contains("lawful")).count(), run.out());
    Run.file(folder, "two.ml", "(** @raise Exit never *) let g () = failwith \"g\"");
    assertTrue(check().out().contains("which no @raise tag of it names"));
  }

  @Test
  void onlyStrictCountsAnUnknownAndBadInputOutranksAFailure() throws IOException {
    Run.file(folder, "cast.ml", UNREADABLE);
    assertEquals(0, check().status());
    assertEquals(3, check("--strict").status());
    Run.file(folder, "stats.ml", STATS);
    Run.file(folder, "broken.ml", "let f = (");
    Run run = check();
    assertEquals(2, run.status());
    assertTrue(
        run.err().contains("Syntax error") && run.out().contains("Stats.ratio"), run.toString());
  }

  @Test
  void anUncheckedAccessOutOfBoundsIsAFailure() throws IOException {
    Run.file(folder, "last.ml", "let last a : int = Array.unsafe_get a (Array.length a)");
    assertEquals(1, check().status());
  }

  @Test
  void aTerminalIsShownTheCountOfFunctions() throws IOException {
    Run.file(folder, "a.ml", STATS);
    Run.file(folder, "b.ml", STATS);
    StringWriter err = new StringWriter();
    Main.run(
        new Terminal(
            InputStream.nullInputStream(),
            new PrintWriter(new StringWriter()),
            new PrintWriter(err),
            false,
            true),
        "check",
        folder.toString());
    assertTrue(
        err.toString().matches("(?s).*\\[2/2] checking .*b.ml, [4-8] of [48] functions answered.*"),
        err.toString());
  }

  @Test
  void byDefaultItChecksTheProjectAroundTheFolder() throws Exception {
    Run.file(folder, "dune-project", "(lang dune 2.0)");
    Run.file(folder, "lib/dune", "(library (name twice))");
    Run.file(folder, "lib/twice.ml", "let twice n = 2 * n");
    Run.file(folder, "_build/default/lib/stats.ml", STATS);
    Run run =
        Run.process(
            new ProcessBuilder(Run.command("check")).directory(folder.resolve("lib").toFile()));
    assertEquals(0, run.status(), run.toString());
    assertTrue(run.out().contains("1 function in 1 module: 1 safe"), run.out());
  }

  @Test
  void theRuleOfTheManualFailsDuneTestOnlyOnANewFailure() throws Exception {
    String dune = Tools.require("dune").toString();
    String manual = Files.readString(Path.of("..", "docs", "check.md"));
    Run.file(folder, "dune", manual.split("```dune\n", 2)[1].split("```", 2)[0]);
    Run.file(folder, "dune-project", "(lang dune 2.0)");
    Run.file(folder, "lib/dune", "(library (name stats))");
    Run.file(folder, "lib/stats.ml", "let ratio a b = a / b\n");
    againstBaseline("--update-baseline");
    Run accepted = Run.process(Run.withHochc(folder, dune, "test", "--root", "."));
    assertEquals(0, accepted.status(), accepted.toString());
    Run.file(folder, "lib/stats.ml", "let ratio a b = a / b\nlet rest a b = a mod b\n");
    Run failed = Run.process(Run.withHochc(folder, dune, "test", "--root", "."));
    assertEquals(1, failed.status());
    assertTrue(failed.err().contains("Stats.rest raises Division_by_zero"), failed.toString());
  }

  @Test
  void aBaselineSurvivesMovedLinesAndAnotherCounterexample() throws IOException {
    Run.file(folder, "limit.ml", "let bad = 3\nlet f n = assert (n <> bad)\n");
    assertEquals(2, againstBaseline().status());
    assertEquals(0, againstBaseline("--update-baseline").status());
    assertEquals(
        "limit.ml\tf\tAssert_failure\tassert (n <> bad)", Files.readAllLines(baseline()).get(3));
    Run.file(folder, "limit.ml", "let bad = 4\n\nlet f n =\n  assert (n<>bad)\n");
    Run run = againstBaseline();
    assertEquals(new Run(0, run.out(), ""), run);
    assertTrue(run.out().contains("1 in the baseline") && !run.out().contains("Error"), run.out());
    assertTrue(againstBaseline("--format", "sarif").out().contains("\"suppressions\""));
  }

  @Test
  void anotherFaultIsNotAcceptedAndAMendedOneIsNamed() throws IOException {
    Run.file(folder, "limit.ml", "let f n = assert (n <> 3)\n");
    againstBaseline("--update-baseline");
    Run.file(folder, "limit.ml", "let f n = 1 / n\n");
    assertEquals(1, againstBaseline().status());
    assertFalse(againstBaseline("--format", "sarif").out().contains("\"suppressions\""));
    Run.file(folder, "limit.ml", "let f n = n + 1\n");
    Run run = againstBaseline();
    assertEquals(0, run.status());
    assertTrue(
        run.err().contains("line 4: the entry for f in limit.ml is no longer needed"), run.err());
  }

  @Test
  void anUpdateKeepsCommentsAndWhatItDidNotAnswer() throws IOException {
    Run.file(folder, "#odd  name/cast.ml", UNREADABLE);
    Run.file(folder, "_other/stats.ml", STATS);
    String kept =
        """
        hochc baseline 1
        # Ours.

        %23odd%20 name/cast.ml\tcast\tAssert_failure\tassert (x > 0)
        # Callers never pass 0.
        _other/stats.ml\tratio\tDivision_by_zero\ta / b
        """;
    String saved = kept.replace("\t", "    ") + "gone.ml\tf\tNot_found\tfind x\n";
    Files.write(baseline(), saved.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
    assertTrue(againstBaseline("--update-baseline").err().contains("0 failures added, 1 removed"));
    assertEquals(kept, Files.readString(baseline()));
  }

  @Test
  void whatIsNoBaselineOfThisVersionIsRefusedAndLeftAlone() throws IOException {
    Run.file(folder, "stats.ml", STATS);
    for (String text :
        List.of(
            "# notes\nmy notes\n", "\nhochc baseline 2\n", "hochc baseline 1\nstats.ml\tratio\n")) {
      Files.writeString(baseline(), text);
      Run run = againstBaseline("--update-baseline");
      assertEquals(2, run.status());
      assertTrue(run.err().contains("hochc.baseline, line 2: "), run.err());
      assertEquals(text, Files.readString(baseline()));
    }
  }
}
