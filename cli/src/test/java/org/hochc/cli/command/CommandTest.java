package org.hochc.cli.command;

import static org.hochc.cli.Run.hochc;
import static org.hochc.cli.Run.piped;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hochc.cli.Run;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The messages and exit statuses of the command. */
class CommandTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Run.file(folder, name, text);
  }

  @Test
  void aSafeProgramShowsItsTypes() {
    Run run = piped(Run.SAFE, "verify", "-").untimed();
    assertEquals(0, run.status());
    assertTrue(
        run.out().startsWith("-: safe\n  entry: main\n  sum : n:int -> {r:int | "), run.out());
    assertTrue(
        run.out().endsWith("Integers are taken to be unbounded: overflow is not checked.\n"),
        run.out());
    assertEquals("", run.err());
  }

  @Test
  void aTimeMayHaveAUnit() {
    for (String time : List.of("60s", "60000ms", "1m", "0.5h", "60")) {
      assertEquals(1, piped(Run.UNSAFE, "verify", "--timeout", time, "-").status(), time);
    }
    Run soon = piped(Run.UNSAFE, "verify", "--timeout", "soon", "-");
    assertEquals(2, soon.status());
    assertTrue(soon.err().contains("such as 500ms, 10s or 2m, not 'soon'"), soon.err());
  }

  @Test
  void theHelpHasEverydayOptionsFirstAndNoJargon() {
    String help = hochc("verify", "--help").out();
    List<Integer> places =
        Stream.of("--all", "Reports and evidence:", "--witness=", "For research", "--strategy=")
            .map(help::indexOf)
            .toList();
    assertEquals(places.stream().filter(place -> place >= 0).sorted().toList(), places, help);
    assertFalse(help.contains("portfolio"), help);
  }

  @Test
  void anUnsafeProgramShowsThePlaceAndTheCalls() {
    assertEquals(
        new Run(
            1,
            """
            -: unsafe
              entry: main
            File "-", line 1, characters 14-29:
            1 | let check n = assert (n <> 2)
                              ^^^^^^^^^^^^^^^
            Error: uncaught exception Assert_failure ("-", 1, 14)
              failing call: main 1
              calls that lead there:
                main 1  (line 2)
                check 2  (line 2)
              assertions:
                line 1, column 14: fails
            """,
            ""),
        piped(Run.UNSAFE, "verify", "-").untimed());
  }

  @Test
  void eachAssertionOfAnUnprovedProgramHasAStatus() {
    JsonObject report =
        piped(
                "let main n =\n  assert (n + 1 > n);\n  assert (n <> 0)\n",
                "verify",
                "--format",
                "json",
                "-")
            .objects()
            .get(0);
    assertEquals(
        List.of("2 proved", "3 fails"),
        report.getAsJsonArray("assertions").asList().stream()
            .map(
                each ->
                    each.getAsJsonObject().get("line")
                        + " "
                        + each.getAsJsonObject().get("status").getAsString())
            .toList());
  }

  @Test
  void jsonHasTheCallTheChoicesAndThePlace() {
    JsonObject failure =
        piped(
                "let main n = if Random.bool () then assert (n <> -1 || read_int () <> 7)\n",
                "verify",
                "--format",
                "json",
                "-")
            .objects()
            .get(0)
            .getAsJsonObject("counterexample");
    assertEquals(
        List.of("\"main (-1)\"", "[true,7]", "\"Assert_failure\"", "1", "36"),
        Stream.of("call", "choices", "exception", "line", "column")
            .map(name -> failure.get(name).toString())
            .toList());
  }

  @Test
  void aFailingTopLevelHasANullCall() {
    assertTrue(
        piped("let () = assert (1 > 2)", "verify", "--format", "json", "-")
            .out()
            .contains("\"call\":null"));
  }

  @Test
  void badInputIsLocatedAsOcamlDoes() {
    Run run = piped("let main n =\n\tn + true\n", "verify", "-").untimed();
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertTrue(
        run.err()
            .startsWith(
"""
-: error
File "-", line 2, characters 5-9:
2 | \tn + true
    \t    ^^^^
Error:\
"""),
        run.err());
  }

  @Test
  void aMissingFileDoesNotStopTheOthers() throws IOException {
    Run run =
        hochc("verify", "nowhere.ml", file("a.ml", Run.UNSAFE), file("b.ml", Run.SAFE)).untimed();
    assertEquals(2, run.status());
    assertEquals(
"""
nowhere.ml: error
File "nowhere.ml", line 1, characters 0-0:
Error: there is no such file
""",
        run.err());
    assertTrue(run.out().contains("\n3 files: 1 safe, 1 unsafe, 1 error\n"), run.out());
  }

  @Test
  void unsafeOutranksUnknownWhichOutranksSafe() throws IOException {
    String hard = file("hard.ml", Run.HARD);
    Run unknown = hochc("verify", "--timeout", "1", hard, file("safe.ml", "let main () = ()"));
    assertEquals(3, unknown.status());
    assertTrue(
        unknown.out().contains("  why: ") && unknown.out().contains("  try: "), unknown.out());
    assertEquals(
        1, hochc("verify", "--timeout", "1", file("unsafe.ml", Run.UNSAFE), hard).status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "3"})
  void foldersAreSearchedAndResultsKeepTheirOrder(String jobs) throws IOException {
    String last = file("z.ml", Run.SAFE);
    String first = file("src/a b/é.ml", Run.SAFE);
    String second = file("src/b.ml", Run.UNSAFE);
    for (String ignored :
        List.of("src/_build/c.ml", "src/.git/d.ml", "src/.#e.ml", "src/notes.txt")) {
      file(ignored, "?");
    }
    Files.createSymbolicLink(folder.resolve("src/loop"), folder.resolve("src"));
    Run run =
        hochc("verify", "--format", "json", "--jobs", jobs, last, folder.resolve("src").toString());
    assertEquals(List.of(last, first, second), run.field("file"));
    assertEquals(List.of("safe", "safe", "unsafe"), run.field("verdict"));
  }

  @Test
  void aFolderWithoutProgramsIsAnError() {
    assertEquals(
        List.of("this folder has no .ml file"),
        hochc("verify", "--format", "json", folder.toString()).field("reason"));
  }

  @Test
  void theEntryCanBeChosen() {
    String program = "let risky n = assert (n > 0)\nlet main () = risky 1\n";
    assertEquals(0, piped(program, "verify", "-").status());
    assertEquals(1, piped(program, "verify", "--entry", "risky", "-").status());
    assertEquals(2, piped(program, "verify", "--entry", "absent", "-").status());
  }

  @Test
  void everyEntryThatIsNamedIsChecked() {
    String program = "let risky n = assert (n > 0)\nlet calm n = assert (n = n + 0)\n";
    Run run = piped(program, "verify", "--entry", "risky", "--entry", "calm", "-").untimed();
    assertTrue(run.out().startsWith("-: unsafe\n  entries: risky, calm\n"), run.out());
  }

  @Test
  void aWarningFailsOnlyAStrictRun() {
    String program = "let idle n = assert (n > 0)\nlet main () = ()\n";
    assertEquals(0, piped(program, "verify", "-").status());
    Run strict = piped(program, "verify", "--strict", "-");
    assertEquals(3, strict.status());
    assertTrue(strict.out().contains("\nWarning [unreached]: "), strict.out());
    assertEquals(0, piped("let main () = ()", "verify", "--strict", "-").status());
  }

  @Test
  void aProofWithOcamlsIntegersHasNoFootnote() {
    Run run = piped("let main n = assert (n <= max_int)", "verify", "--integers", "ocaml", "-");
    assertEquals(0, run.status());
    assertFalse(run.out().contains("overflow"), run.out());
  }

  @Test
  void verboseShowsWhatWasTried() {
    assertTrue(
        piped(Run.SOLVABLE, "solve", "--verbose", "--without", "guess,ghosts", "-")
            .out()
            .contains("\n  tried:\n"));
    assertFalse(piped(Run.SOLVABLE, "solve", "-").out().contains("tried:"));
  }

  @Test
  void clausesGetTypesOrADerivation() {
    assertEquals(0, piped(Run.SOLVABLE, "solve", "--strategy", "paper", "-").status());
    Run run = piped(Run.UNSOLVABLE, "solve", "-").untimed();
    assertEquals(1, run.status());
    assertTrue(
        run.out().startsWith("-: unsolvable\n  the goal holds for x = 4:\n")
            && run.out().contains("Even 2"),
        run.out());
  }

  @Test
  void printedTypesAreAcceptedAndWrongOnesAreNot() throws IOException {
    String clauses = file("even.hochc", Run.SOLVABLE);
    String types = hochc("solve", "--format", "json", clauses).field("typeFile").get(0);
    assertEquals(0, piped(types, "solve", "--types", "-", clauses).status());
    Run wrong = piped("Even : x:int -> bool[x > 0]", "solve", "--types", "-", clauses);
    assertEquals(3, wrong.status(), wrong.err());
    assertTrue(
        wrong.out().contains("the types fail at Even") && wrong.out().contains("x = 0"),
        wrong.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"clauses", "program", "horn"})
  void whatEmitPrintsSolveReads(String stage) {
    assertEquals(
        0, piped(piped(Run.SAFE, "emit", "--stage", stage, "-").out(), "solve", "-").status());
    assertEquals(
        1, piped(piped(Run.UNSAFE, "emit", "--stage", stage, "-").out(), "solve", "-").status());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          0 # let twice f x = f (f x) let main n = assert (twice (fun x -> x + 1) n > n)
          1 # let twice f x = f (f x) let main n = assert (twice (fun x -> x - 1) n > n)
          0 # let main a b = try assert (a / b * 0 = 0) with Division_by_zero -> assert (b = 0)
          1 # let main a = assert (a mod 2 >= 0)
          0 # let main l = assert (List.length (0 :: l) > 0)
          1 # let main b = let r = ref 0 in if b then incr r; assert (!r = 0)
          0 # let unused () = assert false let main () = ()
          """)
  void everyStageKeepsTheAnswer(int status, String program) {
    for (String stage : List.of("clauses", "program", "horn")) {
      String clauses = piped(program, "emit", "--stage", stage, "-").out();
      assertEquals(status, piped(clauses, "solve", "--timeout", "60", "-").status(), clauses);
    }
  }

  @Test
  void emitWritesNothingForBadInput() {
    Run run = piped("let let", "emit", "-");
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().contains("File \"-\", line 1, characters 4-7:"), run.err());
  }

  @Test
  void anExternalSolverCanTakeEldaricasPlace() throws Exception {
    String z3 = Tools.require("z3").toString();
    assertEquals(
        0, piped(Run.SAFE, "verify", "--solver", "z3 -in", "--without", "guess", "-").status());
    String problem = file("sum.smt2", piped(Run.SAFE, "emit", "--stage", "smt2", "-").out());
    assertEquals("sat\n", Run.process(new ProcessBuilder(z3, problem)).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          verify                         | Missing required parameter: 'FILE'
          verfy a.ml                     | Did you mean: hochc verify
          sum.ml                         | Did you mean: hochc verify sum.ml?
          --timeout 3 iter.hochc         | Did you mean: hochc solve --timeout 3 iter.hochc?
          verify --format xml a.ml       | 'xml' is not one of text, json, sarif
          verify --without magic a.ml    | 'magic' is not one of specialise,
          verify --timeout 0 a.ml        | --timeout must be a positive number of seconds
          verify --timeout NaN a.ml      | --timeout must be a positive number of seconds
          verify --jobs 0 a.ml           | --jobs must be at least 1
          verify --all --entry f a.ml    | --all calls every export, so it takes no --entry
          verify -I nowhere a.ml         | -I: nowhere is not a folder
          emit --all a.hochc             | are for OCaml programs
          verify - -                     | standard input can be read only once
          verify --watch -               | --watch needs files, not standard input
          verify --witness w.ml a.ml b.ml | --witness writes one file, so it needs exactly one input file
          solve --solver no-such-solver a | no-such-solver
          serve --port 70000             | --port must be from 0 to 65535
          """)
  void misuseIsExplained(String line, String message) {
    Run run = hochc(line.split(" ", -1));
    assertEquals(2, run.status());
    assertEquals("", run.out());
    assertTrue(
        run.err().startsWith("hochc: ")
            && run.err().contains(message)
            && !run.err().contains("\tat "),
        run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"verify", "solve", "emit", "lsp", "serve", "bench", "completion"})
  void everySubcommandIsListedAndHasHelp(String name) {
    assertTrue(hochc("--help").out().contains("\n  " + name + " "));
    assertTrue(hochc(name, "--help").out().contains("Usage: hochc " + name));
  }

  @Test
  void aFileOfTheOtherLanguageSuggestsTheOtherCommand() throws IOException {
    String clauses = file("even.hochc", Run.SOLVABLE);
    assertTrue(
        hochc("verify", clauses).err().endsWith("did you mean 'hochc solve " + clauses + "'?\n"));
    String program = file("sum.ml", Run.SAFE);
    assertTrue(
        hochc("solve", program).err().endsWith("did you mean 'hochc verify " + program + "'?\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "verify a, a $(touch planted).ml",
    "solve --timeout 3 ev, even.hochc",
    "emit ev, even.hochc",
    "solve --types ev, even.hochc",
    "verify --format s, sarif",
    "verify --witn, --witness",
    "ve, verify"
  })
  void tabCompletesWordsAndFiles(String typed, String offered) throws Exception {
    file("a $(touch planted).ml", "");
    file("even.hochc", "");
    String script =
        hochc("completion").out()
            + "COMP_LINE=\"hochc $1\"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
            + " _complete_hochc; printf '%s\\n' \"${COMPREPLY[@]}\"";
    ProcessBuilder bash =
        new ProcessBuilder(Tools.require("bash").toString(), "-c", script, "bash", typed);
    assertEquals(offered + "\n", Run.process(bash.directory(folder.toFile())).out());
  }

  @Test
  void withoutArgumentsItShowsUsage() {
    Run run = hochc();
    assertEquals(2, run.status());
    assertTrue(run.err().startsWith("Usage: hochc"), run.err());
  }
}
