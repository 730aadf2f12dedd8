package org.hochc.cli.termination;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hochc.api.FunctionReport;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Integers;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Scope;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.hochc.cli.Run;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The option that asks whether every run ends, from the API to each form of report. */
class TerminationTest {
  private static final Options OPTIONS =
      Options.defaults()
          .withTermination(true)
          .withCertificates(false)
          .withTimeout(Duration.ofSeconds(60));
  private static final Pattern LABEL =
      Pattern.compile("\\(\\* termination: (?:terminates by (.*)|diverges at line (\\d+)) \\*\\)");
  private static final String COUNTS_DOWN =
      "let rec down n = if n > 0 then down (n - 1)\nlet main n = down n\n";
  private static final String WAITS =
      "let rec wait n = if read_int () <> n then wait n\nlet main () = wait (read_int ())\n";
  private static final String COLLATZ =
      "let rec go n = if n > 1 then go (if n mod 2 = 0 then n / 2 else 3 * n + 1)\nlet main n = go n\n";

  @TempDir Path folder;

  private static Report report(String text, Options options) {
    return Hochc.verify(Input.ofText("test.ml", text), options);
  }

  private static Termination answer(String text) {
    return report(text, OPTIONS).termination().orElseThrow();
  }

  private static JsonObject json(String text, int status) {
    Run run =
        Run.piped(text, "verify", "--termination", "--timeout", "60", "--format", "json", "-");
    assertEquals(status, run.status(), run.out());
    assertEquals(List.of("safe"), run.field("verdict"));
    return run.objects().get(0).getAsJsonObject("termination");
  }

  @TestFactory
  Stream<DynamicTest> eachExampleGetsItsAnswer() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("..", "programs", "termination"))) {
      return files.sorted().toList().stream()
          .map(
              file ->
                  DynamicTest.dynamicTest(file.toString(), () -> example(Files.readString(file))));
    }
  }

  private static void example(String text) {
    Matcher label = LABEL.matcher(text);
    assertTrue(label.find());
    Termination answer = answer(text);
    if (label.group(1) == null) {
      assertEquals(
          Integer.parseInt(label.group(2)),
          assertInstanceOf(Termination.Diverges.class, answer, answer::toString)
              .place()
              .start()
              .line());
    } else {
      List<String> ranks =
          assertInstanceOf(Termination.Terminates.class, answer, answer::toString).ranks().stream()
              .map(Termination.Rank::text)
              .toList();
      assertTrue(ranks.contains(label.group(1)), ranks::toString);
    }
  }

  @Test
  void withoutTheOptionNothingIsSaid() {
    Run run = Run.piped(WAITS, "verify", "--timeout", "60", "--format", "json", "-");
    assertEquals(0, run.status());
    assertFalse(run.objects().get(0).has("termination"));
  }

  @Test
  void eachAnswerHasItsFieldsAndItsExitStatus() {
    assertEquals(
        "n",
        json(COUNTS_DOWN, 0)
            .getAsJsonArray("ranks")
            .get(0)
            .getAsJsonObject()
            .get("rank")
            .getAsString());
    JsonObject run = json(WAITS, 1).getAsJsonObject("counterexample");
    assertEquals("main ()", run.get("call").getAsString());
    assertEquals(1, run.get("line").getAsInt());
    assertFalse(
        run.getAsJsonArray("repeatedChoices").contains(run.getAsJsonArray("choices").get(0)));
    assertFalse(run.getAsJsonArray("repeatedChoices").isEmpty());
    JsonObject open = json(COLLATZ, 3);
    assertEquals("no-rank", open.get("kind").getAsString());
    assertTrue(open.get("reason").getAsString().contains("the recursion of go at line 1"));
  }

  @Test
  void theWitnessDoesNotEndUnderOcaml() throws Exception {
    String witness = folder.resolve("witness.ml").toString();
    String noisy =
        WAITS.replace(
            "then wait n", "then (incr rounds; if !rounds = 1000000 then exit 42; wait n)");
    assertEquals(
        1,
        Run.piped(WAITS, "verify", "--termination", "--timeout", "60", "--witness", witness, "-")
            .status());
    // With a counter put in, it gets as far as it is let.
    String counted =
        "let rounds = ref 0\n" + Files.readString(Path.of(witness)).replace(WAITS, noisy);
    Process ocaml =
        new ProcessBuilder(
                Tools.require("ocaml").toString(), Run.file(folder, "counted.ml", counted))
            .start();
    try {
      assertTrue(ocaml.waitFor(1, TimeUnit.MINUTES));
      assertEquals(42, ocaml.exitValue());
    } finally {
      ocaml.destroyForcibly();
    }
  }

  @Test
  void sarifMarksThePlace() {
    JsonObject result =
        JsonParser.parseString(
                Run.piped(
                        WAITS,
                        "verify",
                        "--termination",
                        "--timeout",
                        "60",
                        "--format",
                        "sarif",
                        "-")
                    .out())
            .getAsJsonObject()
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();
    assertEquals("diverges", result.get("ruleId").getAsString());
    assertTrue(result.get("locations").toString().contains("\"startLine\":1"));
  }

  @Test
  void theCertificateHasQueriesForRanksAndForStructure() throws Exception {
    for (String text :
        List.of(
            COUNTS_DOWN,
            "let rec last l = match l with [] -> () | _ :: r -> last r\nlet main (l : int list) = last l\n")) {
      String script =
          Run.piped(text, "verify", "--termination", "--timeout", "60", "--certificate", "-", "-")
              .out();
      assertTrue(script.contains("; termination: terminates, with queries above"), script);
      Run z3 =
          Run.process(
              new ProcessBuilder(
                  Tools.require("z3").toString(), Run.file(folder, "proof.smt2", script)));
      assertEquals(List.of("unsat"), z3.out().lines().distinct().toList());
    }
  }

  @Test
  void raisingAndExitingAreEnds() {
    assertInstanceOf(
        Termination.Terminates.class,
        answer("let rec up n = if n > 3 then exit 0 else up (n + 1) let main n = up n"));
    assertInstanceOf(
        Termination.Terminates.class,
        answer("let rec up n = assert (n < 3); up (n + 1) let main n = up n"));
  }

  @Test
  void aHandlerDoesNotHideABrokenRank() {
    assertInstanceOf(
        Termination.Diverges.class,
        answer(
            "let rec f n = try if n = 54321 then f n else if n > 0 then f (n - 1) with _ -> () let main a = f (a + 77)"));
  }

  @Test
  void aSequenceThatEndsLateDoesNotDiverge() {
    String text =
        "let rec from n () = if n > 2_000_000 then Seq.Nil else Seq.Cons (n, from (n + 1)) let main () = Seq.iter ignore (Seq.map succ (from 0))";
    assertNotEquals(
        Termination.Kind.DIVERGES,
        report(text, OPTIONS.withTimeout(Duration.ofSeconds(1)))
            .termination()
            .orElseThrow()
            .kind());
  }

  @Test
  void aRunThatAContractBlocksDoesNotDiverge() {
    String text =
        """
        external pick : int -> int = "pick"
        [@@@rtype "pick :: x:int -> {r:int | r > x && r < 5000}"]
        let rec f n = f (pick n)
        let main n = f n
        """;
    assertNotEquals(
        Termination.Kind.DIVERGES,
        report(text, OPTIONS.withTimeout(Duration.ofSeconds(1)))
            .termination()
            .orElseThrow()
            .kind());
  }

  @Test
  void withOcamlsIntegersTheAnswerIsAboutWrapping() {
    Options wrapping = OPTIONS.withIntegers(Integers.OCAML);
    String upTo = "let main n = let i = ref 0 in while !i <= n do incr i done";
    assertInstanceOf(Termination.Terminates.class, answer(upTo));
    assertNotEquals(
        Termination.Kind.TERMINATES,
        report(upTo, wrapping.withTimeout(Duration.ofSeconds(1)))
            .termination()
            .orElseThrow()
            .kind());
    assertInstanceOf(
        Termination.Terminates.class,
        report(upTo.replace("<=", "<"), wrapping).termination().orElseThrow());
    // No list is longer than the memory, but that does not make this end.
    String growing =
        "let rec f l = match l with [] -> () | _ -> f (0 :: l) [@@rank \"0 - List.length l\"] let main n = if n * n * n = 1881365963625 then f [ n ]";
    assertNotEquals(
        Termination.Kind.TERMINATES,
        report(growing, wrapping.withTimeout(Duration.ofSeconds(1)))
            .termination()
            .orElseThrow()
            .kind());
    // This wraps after some millions of rounds, which OCaml makes in no time.
    assertInstanceOf(
        Termination.Unknown.class,
        answer(
            "let main () = let i = ref 0 and d = ref 0 and s = ref 0 in while !s >= 0 do incr i; d := !d + !i; s := !s + !d done"));
    // It never ends over the integers of mathematics, and soon does under OCaml.
    assertInstanceOf(
        Termination.Unknown.class,
        answer("let main () = let x = ref 1 in while !x > 0 do x := 2 * !x done"));
  }

  /** None of these ends under OCaml, though each run of the library's model does. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main () = at_exit (fun () -> while true do () done)",
        "let main () = Gc.finalise (fun _ -> while true do () done) (ref 0); Gc.full_major ()",
        "let main () = Printexc.register_printer (fun _ -> while true do () done; None); raise Exit",
        "let main () = Printexc.set_uncaught_exception_handler (fun _ _ -> while true do () done); raise Exit",
        "type t = N of t ref | L let main () = let r = ref L in r := N r; at_exit (fun () -> ignore (r = r))",
        "type t = N of t Queue.t let main () = let q = Queue.create () in Queue.add (N q) q; ignore (q = q)",
        "let r = ref 0 module H = Hashtbl.Make (struct type t = int let equal = Int.equal let hash n = while !r = 1 && n = 0 do () done; n end)"
            + " let main () = let h = H.create 1 in H.add h 0 0; r := 1; for i = 1 to 100 do H.add h i i done",
        "module S = Set.Make (struct type t = int let rec compare a b = if a = 3 && b = 1 then compare a b else a - b end)"
            + " let main () = S.mem 3 (S.singleton 1)"
      })
  void workThatTheModelLeavesOutIsNotTakenToEnd(String text) {
    assertNotEquals(
        Termination.Kind.TERMINATES,
        report(text, OPTIONS.withTimeout(Duration.ofMillis(700)))
            .termination()
            .orElseThrow()
            .kind());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          true § let rec retry (f : unit -> unit) = try f () with Not_found -> retry f
          true § let rec settle x = if x <> x then settle x
          false § let rec mem x = function [] -> false | y :: r -> x = y || mem x r
          false § let rec times n (f : unit -> unit) = if n > 0 then (f (); times (n - 1) f)
          """)
  void aProofThatLeansOnWhatCallersDoGetsAWarning(boolean leans, String text) {
    Report report = report(text, OPTIONS.withScope(Scope.EXPORTS));
    assertEquals(Termination.Kind.TERMINATES, report.termination().orElseThrow().kind());
    assertEquals(
        leans ? List.of(Warning.Kind.ASSUMPTION) : List.of(),
        report.warnings().stream().map(Warning::kind).toList());
  }

  @Test
  void aHookThatPlainlyEndsIsNoObstacle() {
    assertInstanceOf(
        Termination.Terminates.class,
        answer(
            "let main () = at_exit print_newline; Printexc.register_printer (function Exit -> Some \"exit\" | _ -> None)"));
  }

  @Test
  void aStringThatOutgrowsTheMemoryIsNoEnd() {
    Options wrapping = OPTIONS.withIntegers(Integers.OCAML);
    String pad =
        "let rec pad s = if String.length s < LIMIT then pad (s ^ \" \") let main s = pad s";
    assertNotEquals(
        Termination.Kind.TERMINATES,
        report(pad.replace("LIMIT", "max_int"), wrapping.withTimeout(Duration.ofSeconds(1)))
            .termination()
            .orElseThrow()
            .kind());
    assertInstanceOf(
        Termination.Terminates.class,
        report(pad.replace("LIMIT", "80"), wrapping).termination().orElseThrow());
  }

  @Test
  void aGivenRankIsChecked() {
    String loop = "let main n = let i = ref 0 in (while !i < n do incr i done) [@rank RANK]";
    assertEquals(
        "2 * n - !i",
        assertInstanceOf(Termination.Terminates.class, answer(loop.replace("RANK", "2 * n - !i")))
            .ranks()
            .get(0)
            .text());
    assertEquals(
        Termination.Reason.RANK_REJECTED,
        assertInstanceOf(Termination.Unknown.class, answer(loop.replace("RANK", "\"!i\"")))
            .reason());
    String misspelt = loop.replace("RANK", "\"m - !i\"");
    Verdict.Invalid fault =
        assertInstanceOf(Verdict.Invalid.class, report(misspelt, OPTIONS).verdict());
    assertEquals(misspelt.indexOf("m - "), fault.place().orElseThrow().start().column());
  }

  @Test
  void eachExportHasAnAnswerAfterAnyHistory() {
    Report report =
        report(
            """
            let step = ref 1
            let set_step k = step := k
            let rec down n = if n > 0 then down (n - !step)
            let rec length = function [] -> 0 | _ :: r -> 1 + length r
            """,
            OPTIONS.withScope(Scope.EXPORTS));
    assertEquals(
        List.of(
            Termination.Kind.TERMINATES, Termination.Kind.DIVERGES, Termination.Kind.TERMINATES),
        report.functions().stream()
            .map(function -> function.termination().orElseThrow().kind())
            .toList());
    assertTrue(
        assertInstanceOf(Termination.Diverges.class, report.termination().orElseThrow())
            .call()
            .orElseThrow()
            .contains("set_step"));
  }

  @Test
  void anExportAnswersForTheFunctionsThatOthersLeaveIt() {
    String loop = "let rec loop () = if n * n * n = 1881365963625 then loop () in loop";
    for (String text :
        List.of(
            "module M : sig type t val make : int -> t val run : t -> unit end = struct type t = unit -> unit let make n = "
                + loop
                + " let run t = t () end",
            "module M : sig val set : int -> unit val run : unit -> unit end = struct let r = ref ignore let set n = r := ("
                + loop
                + ") let run () = !r () end",
            "module M : sig val set : (unit -> unit) -> unit val run : unit -> unit end = struct let r = ref ignore let set f = r := f let run () = !r () end")) {
      List<FunctionReport> functions =
          report(text, OPTIONS.withScope(Scope.EXPORTS).withTimeout(Duration.ofSeconds(1)))
              .functions();
      assertEquals("M.run", functions.get(1).name());
      assertNotEquals(
          Termination.Kind.TERMINATES, functions.get(1).termination().orElseThrow().kind(), text);
    }
  }

  @Test
  void aFunctionInAnExportedCellCounts() {
    String text =
        "let hook = ref (fun () -> ()) let set n = let rec loop () = if n * n * n = 1881365963625 then loop () in hook := loop";
    assertNotEquals(
        Termination.Kind.TERMINATES,
        report(text, OPTIONS.withScope(Scope.EXPORTS).withTimeout(Duration.ofSeconds(1)))
            .termination()
            .orElseThrow()
            .kind());
  }

  @Test
  void checkFailsOnADivergenceUntilTheBaselineListsIt() throws IOException {
    String file = Run.file(folder, "spin.ml", "let rec spin n = if n = 3 then spin n\n");
    String baseline = folder.resolve("baseline").toString();
    Run found = Run.hochc("check", "--termination", file);
    assertEquals(1, found.status());
    assertTrue(found.out().contains("endless call: spin 3"), found.out());
    Run.hochc("check", "--termination", "--baseline", baseline, "--update-baseline", file);
    assertEquals(0, Run.hochc("check", "--termination", "--baseline", baseline, file).status());
    assertFalse(
        Run.hochc("check", "--baseline", baseline, file).err().contains("no longer needed"));
  }

  @Test
  void aClaimThatHoldsOnlyForWantOfAReturnGetsAWarning() {
    Function<String, List<Warning.Kind>> warnings =
        text ->
            report(text, OPTIONS.withTermination(false)).warnings().stream()
                .map(Warning::kind)
                .toList();
    String stuck = "let rec depth n = if n > 0 then 1 + depth (n - 1) else depth n\n";
    assertEquals(
        List.of(Warning.Kind.NEVER_RETURNS),
        warnings.apply(stuck + "let main n = assert (depth n < 0)"));
    assertEquals(
        List.of(Warning.Kind.NEVER_RETURNS),
        warnings.apply(stuck + "[@@@assert \"typeof(depth) <: int -> {r:int | r < 0}\"]"));
    assertEquals(
        List.of(),
        warnings.apply("let rec serve n = assert (n >= 0); serve (n + 1)\nlet main () = serve 0"));
    assertEquals(
        List.of(),
        warnings.apply(
            "let main n = (try while true do raise Exit done with Exit -> ()); assert (n = n + 0)"));
  }
}
