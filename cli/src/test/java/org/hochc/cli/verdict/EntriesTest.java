package org.hochc.cli.verdict;

import static org.junit.jupiter.api.Assertions.*;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.api.Assertion;
import org.hochc.api.Assertion.Status;
import org.hochc.api.Counterexample;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Integers;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.hochc.cli.Replays;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.trusted.source.Source;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.driver.Verifier;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a report says was checked: entries, specifications, statuses, warnings and reasons. */
class EntriesTest {
  private static final Options OPTIONS =
      Options.defaults().withCertificates(false).withTimeout(Duration.ofMinutes(2));

  @TempDir Path folder;

  private static Report check(String text) {
    return check(text, OPTIONS);
  }

  private static Report check(String text, Options options) {
    return Hochc.verify(
        Input.ofText(
            "t.ml",
            text.replace("SPEC ", "\n[@@@assert \"")
                .replace("RTYPE ", "\n[@@@rtype \"")
                .replace(" END", "\"]\n")),
        options);
  }

  private static Counterexample failure(Report report) {
    return assertInstanceOf(Verdict.Unsafe.class, report.verdict()).counterexample();
  }

  private static List<Status> statuses(Report report) {
    return report.assertions().stream().map(Assertion::status).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      textBlock =
          """
          let n = ref 0 let get () = !n let bump () = incr n SPEC typeof(get) <: unit -> {r:int | r < 2} END ==> let _ = bump () in let _ = bump () in let r = get () in assert (r < 2)
          let n = ref 0 let once () = incr n; assert (!n = 1) SPEC typeof(once) <: unit -> unit END ==> let _ = once () in once ()
          let fresh () = let n = ref 0 in fun () -> incr n; !n SPEC typeof(fresh) <: unit -> unit -> {r:int | r = 1} END ==> let g = fresh () in let r = g () in assert (r = 1); let r2 = g () in assert (r2 = 1)
          let n = ref 0 let get () = !n let dip () = decr n; ignore (get ()); incr n SPEC typeof(get) <: unit -> {r:int | r >= 0} END ==> dip () (* in which get breaks its specification *)
          let f x = x SPEC typeof(f) <: (x:int) -> {r:int | r > x} END let f x = f x + 1 ==> let r = f_of_line_1 0 in assert (r > 0)
          let hooks = [ Some (fun b -> assert b) ] SPEC typeof(hooks) <: (bool -> unit) option list END ==> let r = hooks in let ((Some g) :: _) = r in g false
          let f g = try g 0 with _ -> 0 SPEC typeof(f) <: ({x:int | x > 0} -> int) -> int END ==> let kept = { contents = true } in (try let _ = f (fun x -> (match x > 0 with true -> () | false -> kept.contents <- false; assert false); 0) in () with _ -> ()); assert kept.contents
          external e : int -> int = "e" RTYPE e :: {n:int | n > 0} -> int END let main n = try e n with _ -> 0 ==> main 0
          let f n = n - 1 SPEC typeof(f) <: {n:int | n < 4611686018427387903 * 4} -> {r:int | r <> 2 || r > 4611686018427387903 * 4} END ==> let r = f 3 in assert (r <> 2)
          let rec sorted = function a :: (b :: _ as r) -> a <= b && sorted r | _ -> true let push x l = x :: l SPEC typeof(push) <: int -> {l:int list | sorted l} -> {r:int list | sorted r} END ==> let l = [0] in assert (sorted l); let r = push 1 l in assert (sorted r)
          let wipe a = Array.fill a 0 (Array.length a / 2) 0 SPEC typeof(wipe) <: (a:int array) -> {u:unit | a <> [||] => a.(0) = 0} END ==> let a = [|1|] in let r = wipe a in let u = r in assert ((not (a <> [||] ) || ( a.(0) = 0)))
          external e : int -> int = "e" RTYPE e :: {n:int | 0 < n && n < 4611686018427387903 * 4} -> int END let main n = if n > 0 then e n / (n - 2) else 0 ==> main 2
          let main n = print_int (max_int * 3); 10 / n ==> main 0
          let c = ref 0 let main r = c := 1; r := 2; assert (!c = 1) ==> main c
          let c = ref 0 let main f = c := 1; let () = f () in assert (!c = 1) ==> main (fun _ -> c := 0; ())
          let next = let n = ref 0 in fun () -> incr n; !n let main f = let a = next () in let () = f () in assert (next () = a + 1) ==> main (fun _ -> let _ = next () in ())
          let main r f = r := 1; f (); assert (!r = 1) ==> let shared1 = ref 0 in main shared1 (fun _ -> shared1 := 0; 0)
          """)
  void findsTheRunThatFails(String program, String call) throws IOException, InterruptedException {
    Counterexample failure = failure(check(program));
    assertEquals(Optional.of(call), failure.call());
    Replays.assertFails(failure.witness(), folder);
  }

  @Test
  void aSpecificationOfStateIsProvedFromWhatTheCallsKeep() {
    String text =
        "let n = ref 0 let add k = n := !n + k let get () = !n SPEC typeof(get) <: unit -> {r:int | r >= 0} END";
    assertInstanceOf(Verdict.Unsafe.class, check(text).verdict());
    assertInstanceOf(
        Verdict.Safe.class,
        check(text + "SPEC typeof(add) <: {k:int | k > 0} -> unit END").verdict());
  }

  /** The interpreter finds these failures first, which would hide clauses that left runs out. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "let n = ref 0 let next () = incr n; !n [@@@assert \"typeof(next) <: unit -> {r:int | r <> 3}\"]",
        "let n = ref 0 let get () = !n let dip () = decr n; ignore (get ()); incr n [@@@assert \"typeof(get) <: unit -> {r:int | r >= 0}\"]",
        "let fresh () = let n = ref 0 in fun () -> incr n; !n [@@@assert \"typeof(fresh) <: unit -> unit -> {r:int | r = 1}\"]",
        "let twice l = l @ l [@@@assert \"typeof(twice) <: (l:int list) -> {r:int list | r = l}\"]",
        "let n = ref 0 let zero () = 0 let bump () = incr n [@@@assert \"typeof(zero) <: unit -> {r:int | r = !n}\"]",
        "let n = ref 0 let around f = n := 1; f (); !n [@@@assert \"typeof(around) <: (unit -> unit) -> {r:int | r = 1}\"]",
      })
  void theClausesOfASpecificationCoverEveryState(String text) {
    Deadline ample = Deadline.after(Duration.ofMinutes(2));
    LogicProgram clauses =
        Verifier.clauses(Compiler.compile(new Source("t.ml", text), Optional.empty()), ample);
    assertInstanceOf(
        HornSolver.Refuted.class,
        new EldaricaBackend()
            .hornSolver()
            .solve(
                Portfolio.firstOrder(clauses, Strategy.AUTO, ample),
                HornSolver.Templates.OFF,
                ample));
  }

  @Test
  void aSpecificationMayUseTheFunctionsOfTheProgram() {
    Report report =
        check(
            """
            let rec insert x = function y :: r when y < x -> y :: insert x r | l -> x :: l
            let rec sorted = function a :: (b :: _ as r) -> a <= b && sorted r | _ -> true
            SPEC typeof(insert) <: int -> {l:int list | sorted l} -> {r:int list | sorted r} END
            let main () = ()
            """);
    assertInstanceOf(Verdict.Safe.class, report.verdict());
  }

  @Test
  void everyEntryIsCheckedAndNamed() {
    Report report =
        check(
            "let a n = assert (n > 0) let b n = assert (n = n) let c n = assert (n < 0)",
            OPTIONS.withEntries(List.of("a", "b")));
    assertEquals(List.of("a", "b"), report.entries());
    assertEquals(List.of(Status.FAILS, Status.PROVED, Status.UNREACHED), statuses(report));
  }

  @Test
  void aCaughtAssertionIsNotProvedByTheVerdict() {
    Report report =
        check(
            "let unused n = assert (n > 0) let main n = (try assert (n <> 3) with _ -> ()); assert (n = n)");
    assertInstanceOf(Verdict.Safe.class, report.verdict());
    assertEquals(List.of(Status.UNREACHED, Status.FAILS, Status.PROVED), statuses(report));
  }

  @Test
  void amongManyAssertionsEachHasItsStatus() {
    String checks =
        IntStream.range(0, 150)
            .mapToObj(i -> i == 70 ? "assert (n <> 5)" : "assert (n + " + i + " >= n)")
            .collect(Collectors.joining("; "));
    List<Status> statuses = statuses(check("let main n = " + checks));
    assertEquals(Status.FAILS, statuses.get(70));
    assertEquals(149, Collections.frequency(statuses, Status.PROVED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          let id x = assert (x = x); x let main () = () ==> UNREACHED ==> --all
          let mian () = assert false let () = () ==> UNREACHED ==> Is mian meant to be main?
          module F (X : sig end) = struct let () = assert false end ==> UNREACHED ==> --entry
          let main n = let helper () = assert (n > 0) in () ==> UNREACHED ==> not checked
          let main n = 1 / n SPEC typeof(main) <: {n:int | n > 70 && n < 60} -> int END ==> VACUOUS ==> No argument
          external e : unit -> int list = "e" RTYPE e :: unit -> {l:int list | List.length l < 0} END let main () = e () ==> VACUOUS ==> contract of e
          let f x = x [@@@rtpye "f"] ==> UNKNOWN_ATTRIBUTE ==> rtype
          let f x = x [@@@spec "typeof(f) <: int -> int"] ==> UNKNOWN_ATTRIBUTE ==> assert
          let () = assert (max_int + 1 > 0) ==> OVERFLOW ==> --integers ocaml
          let main () = Random.int 0 ==> ANY_INTEGER ==> read_int
          """)
  void warns(String program, Warning.Kind kind, String words) {
    List<Warning> warnings = check(program).warnings();
    assertEquals(List.of(kind), warnings.stream().map(Warning::kind).toList());
    assertTrue(warnings.get(0).message().contains(words), warnings.get(0).message());
  }

  @Test
  void aTranscodedLiteralGetsAWarning() {
    byte[] latin = "(* \u00e9 *) let s = \"\u00e9\"".getBytes(StandardCharsets.ISO_8859_1);
    Report report = Hochc.verify(Input.of("t.ml", () -> new ByteArrayInputStream(latin)), OPTIONS);
    assertEquals(
        List.of(Warning.Kind.ENCODING), report.warnings().stream().map(Warning::kind).toList());
  }

  @Test
  void anOrdinaryProofHasNoWarning() {
    assertEquals(
        List.of(),
        check(
                "[@@@alert \"-all\"] let[@inline] f n = assert (n > 500) SPEC typeof(f) <: {n:int | n > 999} -> unit END")
            .warnings());
  }

  @Test
  void withOcamlsIntegersInputsReachTheEndsOfTheRange() {
    assertEquals(
        Optional.of("main 4611686018427387903"),
        failure(check("let main n = assert (n + 1 > n)", OPTIONS.withIntegers(Integers.OCAML)))
            .call());
  }

  @Test
  void unknownNamesTheAssertionAndWhatItDependsOn() {
    Report report =
        check(
            "let square x = x *. x < 0.\nlet main n x =\n assert (n + 1 > n);\n assert (not (square x))");
    Verdict.Unknown unknown = assertInstanceOf(Verdict.Unknown.class, report.verdict());
    assertTrue(
        unknown
            .explanation()
            .matches(
                ".*the assertion at line 4 is not proved; that depends on a float.*at line 1; no failure in [\\d,]+ runs"),
        unknown.explanation());
    assertEquals(1, unknown.place().orElseThrow().start().line());
    assertEquals(Verdict.Reason.NOT_TYPABLE, unknown.reason());
  }

  @Test
  void aFunctionsCallsOfItselfMustKeepItsPromise() {
    String walk =
        "let depth = ref 0 let rec walk n ="
            + " if n <= 0 then !depth else (incr depth; ignore (walk (n - 1)); decr depth; 0)";
    Report broken =
        check(
            walk + " SPEC typeof(walk) <: int -> {r:int | r = 0} END",
            OPTIONS.withTimeout(Duration.ofSeconds(3)));
    assertInstanceOf(Verdict.Unknown.class, broken.verdict());
    Report kept = check(walk + " SPEC typeof(walk) <: int -> {r:int | r >= 0} END");
    assertInstanceOf(Verdict.Safe.class, kept.verdict());
  }
}
