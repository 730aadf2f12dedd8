package org.hochc.cli.histories;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.api.Counterexample;
import org.hochc.api.FunctionReport;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Language;
import org.hochc.api.Listener;
import org.hochc.api.NoResultException;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Scope;
import org.hochc.api.Verdict;
import org.hochc.cli.Replays;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.trusted.source.Source;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.harness.Harness;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The check of everything that a file exports. Each module among the resources says what it
 * expects.
 */
class AllExportsTest {
  private static final Options ALL =
      Options.defaults()
          .withScope(Scope.EXPORTS)
          .withCertificates(false)
          .withTimeout(Duration.ofMinutes(2));

  @TempDir Path folder;

  static Stream<Path> modules() throws IOException, URISyntaxException {
    try (Stream<Path> files =
        Files.list(Path.of(AllExportsTest.class.getResource("exports").toURI()))) {
      return files.sorted().toList().stream();
    }
  }

  private static List<String> expected(String text) {
    return List.of(
        text.substring(text.lastIndexOf("expect:") + "expect:".length(), text.lastIndexOf("*)"))
            .strip()
            .split(";\\s+", -1));
  }

  private static Report check(String text) {
    return Hochc.verify(Input.ofText("t.ml", text), ALL);
  }

  private static String line(FunctionReport function) {
    return function.name()
        + " "
        + function.verdict().orElseThrow().kind().name().toLowerCase(Locale.ROOT)
        + function.raises().stream()
            .map(
                raise ->
                    (raise.example().isPresent() ? " raises " : " may raise ") + raise.exception())
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @MethodSource("modules")
  void eachFunctionGetsItsAnswerAndEachFailureReplays(Path file)
      throws IOException, InterruptedException {
    String text = Files.readString(file);
    Report report = check(text);
    assertEquals(expected(text), report.functions().stream().map(AllExportsTest::line).toList());
    for (FunctionReport function : report.functions()) {
      if (function.verdict().orElseThrow() instanceof Verdict.Unsafe unsafe) {
        Replays.assertFails(Replays.followedBy(text, unsafe.counterexample()), folder);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let n = ref 0 module F () = struct let () = incr n let f () = assert (!n = 1) end",
        "let n = ref 0 module F () = struct let () = incr n; assert (!n = 1) end",
        "let next = let n = ref 0 in fun () -> incr n; !n"
            + " module F () = struct let id = next () let f () = assert (id = 1) end",
        "let n = ref 0 module F () = struct let () = incr n end let f () = assert (!n < 2)",
      })
  void aFunctorThatFailsOnlyWhenAppliedTwiceIsNotProved(String text) {
    assertEquals(Verdict.Kind.UNKNOWN, check(text).verdict().kind());
  }

  @Test
  void aFunctorWithStateOfItsOwnIsProved() {
    String text =
        "let least = 0 module F () = struct let n = ref 0 let f () = incr n; assert (!n > least) end";
    assertEquals(Verdict.Kind.SAFE, check(text).verdict().kind());
  }

  /** The interpreter finds these failures first, which would hide a harness that left runs out. */
  @ParameterizedTest
  @MethodSource("modules")
  void theModelOfAFailingFunctionFailsToo(Path file) throws IOException {
    String text = Files.readString(file);
    assertTheModelFails(
        text, name -> expected(text).stream().anyMatch(line -> line.startsWith(name + " unsafe")));
  }

  private static void assertTheModelFails(String text, Predicate<String> function) {
    Program program =
        Compiler.compile(new Source("t.ml", text), Request.of(List.of(), Request.Scope.EXPORTS));
    Harness harness = new Harness(program);
    Deadline ample = Deadline.after(Duration.ofMinutes(2));
    for (Interface.Export export : program.exported().exports()) {
      if (function.test(export.signature().name())) {
        LogicProgram clauses =
            Views.of(harness.export(export).model().get(), ample).first().view().program();
        assertInstanceOf(
            HornSolver.Refuted.class,
            new EldaricaBackend()
                .hornSolver()
                .solve(
                    Portfolio.firstOrder(clauses, Strategy.AUTO, ample),
                    HornSolver.Templates.OFF,
                    ample),
            export.signature().name());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "module M : sig type t exception E of t val one : t val less : t -> unit val f : t -> int end = struct"
            + " type t = int exception E of t let one = 1 let less n = raise (E (n - 1)) let f n = 1 / n end",
        "module M : sig exception E of int ref val show : unit -> unit val f : unit -> int end = struct"
            + " exception E of int ref let n = ref 1 let show () = raise (E n) let f () = 1 / !n end",
        "module M : sig type t val one : t val each : (t -> unit) -> unit val f : t -> int end = struct"
            + " type t = int let one = 1 let each g = g 0 let f n = 1 / n end",
        "module M : sig val cell : unit -> int ref val f : unit -> int end = struct"
            + " let n = ref 1 let cell () = n let f () = 1 / !n end",
        "module M : sig val keep : int ref -> unit val f : unit -> int end = struct"
            + " let n = ref (ref 1) let keep r = if !r = 1 then n := r let f () = 1 / !(!n) end",
        "module M : sig type t val one : t val all : unit -> t Queue.t val f : t -> int end = struct"
            + " type t = int let one = 1 let all () = let q = Queue.create () in Queue.add 0 q; q let f n = 1 / n end",
        "module M : sig type t = private { a : int array } val make : unit -> t val f : t -> int end = struct"
            + " type t = { a : int array } let make () = { a = [| 1 |] } let f t = 1 / t.a.(0) end",
        "module M : sig type u type t = private { u : u } val one : u val zero : t val f : u -> int end = struct"
            + " type u = int type t = { u : u } let one = 1 let zero = { u = 0 } let f u = 1 / u end",
        "module M : sig type t val one : t val f : t -> int module F (X : sig val take : t -> unit end) : sig val go : unit -> unit end"
            + " end = struct type t = int let one = 1 let f n = 1 / n"
            + " module F (X : sig val take : t -> unit end) = struct let go () = X.take 0 end end",
        "module M = struct let f hook = hook := (fun () -> assert false) end",
        "module M = struct let f g = try g (fun x -> 1 / x) with _ -> () end",
        "module M = struct exception E of (int -> int) let f () = raise (E (fun x -> 1 / x)) end",
        "module M = struct let f r = let seen : int = !r in fun () -> assert (!r = seen) end",
      })
  void whatReachesTheCallerByAnotherWayIsInTheModel(String text) {
    assertTheModelFails(text, name -> name.equals("M.f"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "module M : sig val run : (unit -> unit) -> unit val f : unit -> int end = struct let n = ref 1"
            + " let run g = n := 0; Fun.protect ~finally:(fun () -> n := 1) g let f () = 1 / !n end",
        "module M : sig type t val make : unit -> t val run : t -> (unit -> unit) -> unit val f : t -> int end ="
            + " struct type t = int ref let make () = ref 1 let run n g = n := 0; g (); n := 1 let f n = 1 / !n end",
      })
  void aCallFromInsideACallbackIsInTheModel(String text) {
    assertTheModelFails(text, name -> name.equals("M.f"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "module M : sig val set : exn -> unit val f : unit -> int end = struct"
            + " let n = ref 1 let set (_ : exn) = n := 0 let f () = 1 / !n end",
        "exception E of (int -> int) let f () = raise (E (fun x -> 1 / x))",
      })
  void runsThatLeaveOutACallAreNotAllTheRuns(String text) {
    Report report =
        Hochc.verify(Input.ofText("t.ml", text), ALL.withTimeout(Duration.ofSeconds(2)));
    assertInstanceOf(Verdict.Unknown.class, report.verdict());
  }

  @Test
  void aSuggestedPreconditionMakesTheFunctionSafeOncePasted() {
    String text = "let at (a : int array) i = a.(i)\n";
    String specification = check(text).functions().get(0).specification().orElseThrow();
    assertEquals(
        "[@@@assert \"typeof(at) <: (a:int array) -> {i:int | i < Array.length a && i >= 0} -> int\"]",
        specification);
    assertInstanceOf(Verdict.Safe.class, check(text + specification).verdict());
  }

  @Test
  void aCallerMustMeetAPreconditionEvenIfNothingThenFails()
      throws IOException, InterruptedException {
    Report report =
        check(
            """
            let pad ~width n = width - n
            let label n = try pad ~width:8 n with _ -> 0
            [@@@assert "typeof(pad) <: (w:int) -> {n:int | n <= w} -> int"]
            """);
    Counterexample failure =
        assertInstanceOf(Verdict.Unsafe.class, report.verdict()).counterexample();
    assertEquals(
        Optional.of("label 9 (* which calls pad against its specification *)"), failure.call());
    assertEquals(2, failure.place().start().line());
    Replays.assertFails(failure.witness(), folder);
  }

  @Test
  void soMustItAConditionThatIsCode() throws IOException, InterruptedException {
    Report report =
        check(
            """
            let total l = List.fold_left ( + ) 0 l
            let positive l = List.for_all (fun x -> x > 0) l
            [@@@assert "typeof(total) <: {l:int list | positive l} -> int"]
            let checked l = if positive l then total l else 0
            let unchecked n = total [ 1; n ]
            """);
    assertEquals(
        List.of("total safe", "positive safe", "checked safe", "unchecked unsafe"),
        report.functions().stream().map(AllExportsTest::line).toList());
    Replays.assertFails(
        assertInstanceOf(Verdict.Unsafe.class, report.verdict()).counterexample().witness(),
        folder);
  }

  @Test
  void aFailingTopLevelIsNotTheFaultOfTheFunctions() {
    Report report =
        check("let size = if read_int () > 0 then 4 else failwith \"size\"\nlet part n = n / size");
    assertEquals(
        Optional.empty(),
        assertInstanceOf(Verdict.Unsafe.class, report.verdict()).counterexample().call());
    assertEquals(
        List.of("part safe"), report.functions().stream().map(AllExportsTest::line).toList());
  }

  @Test
  void aLongTopLevelIsRunOnlyOnce() {
    Report report =
        check(
            "let ratio n = 9 / (n - 2) let () = for i = 3 to 200_000 do print_int (ratio i) done");
    assertEquals(
        List.of("ratio unsafe"), report.functions().stream().map(AllExportsTest::line).toList());
  }

  @Test
  void aFailureBehindATopLevelThatNeverReturnsIsNamedButNoVerdict() {
    Report report = check("let ratio n = 9 / (n - 2) let () = exit 0");
    assertEquals(
        "ratio 2 raises Division_by_zero at line 1 if the top level returns, which no run has done",
        assertInstanceOf(Verdict.Unknown.class, report.functions().get(0).verdict().orElseThrow())
            .explanation());
  }

  @Test
  void whatIsNotSupportedCostsOnlyTheFunctionsThatItMayAffect() {
    Report report =
        check(
            """
            let scale = ref 1
            let tamper () = scale := Obj.magic ()
            let scaled n = n / !scale
            let half n = n / 2
            """);
    assertEquals(
        List.of("tamper unknown", "scaled unknown", "half safe"),
        report.functions().stream().map(AllExportsTest::line).toList());
    assertEquals(
        Verdict.Reason.NOT_SUPPORTED,
        assertInstanceOf(Verdict.Unknown.class, report.verdict()).reason());
  }

  @Test
  void theClausesOfAFileStandForAllItsExports() throws NoResultException {
    Input input =
        Input.ofText("t.ml", "let good n = 1 / (abs n + 1) let bad n = 1 / n let last n = n + 1");
    HornSystem clauses = Hochc.firstOrder(Language.OCAML, input, ALL);
    assertInstanceOf(
        HornSolver.Refuted.class,
        new EldaricaBackend()
            .hornSolver()
            .solve(clauses, HornSolver.Templates.OFF, Deadline.after(Duration.ofMinutes(2))));
  }

  @Test
  void aListenerHearsEachAnswerBeforeTheReport() {
    Set<String> heard = ConcurrentHashMap.newKeySet();
    Listener listener =
        new Listener() {
          @Override
          public void failed(Counterexample counterexample) {
            heard.add(counterexample.call().orElseThrow());
          }

          @Override
          public void answered(FunctionReport function) {
            heard.add(line(function));
          }
        };
    Hochc.verify(
        Input.ofText("t.ml", "let inverse n = 1 / n let next n = n + 1"),
        ALL.withListener(listener));
    assertEquals(Set.of("inverse 0", "inverse unsafe", "next safe"), heard);
  }
}
