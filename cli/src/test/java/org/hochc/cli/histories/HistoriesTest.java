package org.hochc.cli.histories;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.api.Assertion;
import org.hochc.api.FunctionReport;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Integers;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Scope;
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
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A history leaves out nothing that a caller can do, and the report says what it assumes. */
class HistoriesTest {
  private static final Duration AMPLE = Duration.ofMinutes(2);
  private static final Options OPTIONS =
      Options.defaults().withCertificates(false).withTimeout(AMPLE);

  @TempDir Path folder;

  static Stream<Named<String>> faults() throws IOException, URISyntaxException {
    String all =
        Files.readString(Path.of(HistoriesTest.class.getResource("histories.txt").toURI()));
    return Stream.of(all.split("\n=== ", -1))
        .skip(1)
        .map(one -> one.split("\n", 2))
        .map(parts -> Named.of(parts[0], parts[1]));
  }

  static Stream<Named<String>> twins() throws IOException, URISyntaxException {
    return faults().filter(one -> !one.getName().endsWith("(no twin)"));
  }

  private static String faulty(String text) {
    return text.replaceAll("«(.*?)¦.*?»", "$1");
  }

  private static String mended(String text) {
    return text.replaceAll("«.*?¦(.*?)»", "$1");
  }

  private static boolean isUnderAll(String text) {
    return !text.contains("[@@@assert") || text.contains("(* --all *)");
  }

  private static Options optionsFor(String text) {
    return OPTIONS.withScope(isUnderAll(text) ? Scope.EXPORTS : Scope.ENTRIES);
  }

  private Path write(String text) throws IOException {
    for (String file : ("subject.ml\n" + text).split("\n--- ", -1)) {
      String[] parts = file.split("\n", 2);
      Files.writeString(folder.resolve(parts[0]), parts[1]);
    }
    return folder.resolve("subject.ml");
  }

  /** No run is made, since one that fails would hide a model that does not. */
  @ParameterizedTest
  @MethodSource("faults")
  void noProofCanBeFound(String text) throws IOException {
    Path file = write(faulty(text));
    Agenda agenda =
        new Agenda(
            Compiler.compile(
                new Source(file.toString(), Files.readString(file)),
                new Request(
                    List.of(),
                    isUnderAll(text) ? Request.Scope.EXPORTS : Request.Scope.ENTRIES,
                    IntegerKind.UNBOUNDED,
                    Optional.of(file),
                    List.of(),
                    Map.of())));
    List<Question> open =
        agenda.all().stream().filter(question -> Safe.byInspection(question).isEmpty()).toList();
    assertTrue(
        open.stream().anyMatch(question -> question.missing().isPresent())
            || (!agenda.isComplete() && !text.contains("Obj.magic"))
            || open.stream().anyMatch(HistoriesTest::modelFails));
  }

  static boolean modelFails(Question question) {
    Deadline ample = Deadline.after(AMPLE);
    LogicProgram clauses = Views.of(question.model(), ample).first().view().program();
    return new EldaricaBackend()
            .hornSolver()
            .solve(
                Portfolio.firstOrder(clauses, Strategy.AUTO, ample),
                HornSolver.Templates.OFF,
                ample)
        instanceof HornSolver.Refuted;
  }

  @ParameterizedTest
  @MethodSource("twins")
  void theMendedTwinIsProved(String text) throws IOException {
    Report report = Hochc.verify(Input.ofFile(write(mended(text))), optionsFor(text));
    assertEquals(Verdict.Kind.SAFE, report.verdict().kind(), report.verdict().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¤',
      textBlock =
          """
          passing it to drop § let n = ref 0 let f () = assert (!n > -99) let drop r = «decr r¦!r - 1»
          its module exports it § module M : sig «val n : int ref¦» val f : unit -> unit end = struct let n = ref 0 let f () = assert (!n >= 0) end
          never raise § let f g = «try g () with Exit -> assert false¦g (); assert (1 > 0)»
          never raise § module F (X : sig val g : unit -> unit end) = struct let f n = «(try X.g () with Exit -> assert false)¦X.g ()»; assert (n + 1 > n) end
          cyclic § let f (l : int list) = match l with [] -> () | _ :: r -> assert («compare l r <> 7¦List.length r >= 0»)
          type variable § let f «x¦(x : int)» = assert (x = x)
          second name § let main a «x¦(x : char)» (b : bool ref) = b := true; a := x; assert !b
          second name § let f a «x¦(x : char)» (b : bool Queue.t) = Queue.clear b; Queue.add x a; assert (Queue.is_empty b)
          second name § let f (a : 'a ref) (b : «'b¦'a» list ref) x = b := []; a := x; assert (!b = [])
          type variable § let f «a¦(a : int)» b = match (a < b, a >= b) with true, _ -> 1 | _, true -> 2
          type variable § module M : sig val put : «'a¦int» -> unit val get : unit -> unit end = struct let r = ref 1 let put x = if x <> x then r := 0 let get () = assert (!r = 1) end
          passing it to B.box § let n = ref 0 let f () = assert (!n = 0) module B : sig type t val box : int ref -> t val drop : t -> unit end = struct type t = «int ref¦int» let box r = «r¦!r» let drop «r¦_» = «decr r¦()» end
          cyclic § type t = L | N of t let f x = match x with L -> () | N y -> assert («not (List.mem y [ x ])¦x <> L»)
          cyclic § type t = L | N of t module F (X : sig val x : t end) = struct let f () = match X.x with L -> () | N y -> assert («compare X.x y <> 0¦X.x <> L») end
          cyclic § module M : sig type t val make : «int list¦int» -> t val f : t -> unit end = struct type t = int list let make l = «l¦[ l ]» let f l = match l with [] -> () | _ :: r -> assert (compare l r <> 0) end
          divisor § let f a b = if b = 0 then 0 else a - a [@@@assert "typeof(f) <: (a:int) -> {b:int | b «>=¦>» 0} -> {r:int | r = 0 || r = a / b}"]
          own calls § let f (n : int) = n «let g () = f 1¦» let ok n = n > 0 [@@@assert "typeof(f) <: {n:int | ok n} -> int"] (* --all *)
          """)
  void anAssumptionThatIsNearHasAWarning(String words, String text) {
    assertEquals(
        List.of(true),
        assumptions(faulty(text), optionsFor(text)).map(each -> each.contains(words)).toList());
    assertEquals(List.of(), assumptions(mended(text), optionsFor(text)).toList());
  }

  /** The file is not safe either way, but each function has a verdict of its own. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¤',
      textBlock =
          """
          M.f § M.g § module M : sig type 'a t val bad : char t val other : int t val set : char t -> unit val f : unit -> unit val g : int -> unit end = struct type 'a t = unit -> unit let bad () = assert false let other () = () let hook = ref other let set t = hook := t let f () = !hook () let g n = assert (n + 1 > n) end
          F.f § F.g § module F (X : sig type t end) = struct let same (a : X.t) = a = a let f a = assert (same a) let g n = assert (n + 1 > n) end
          F.f § F.g § module F (X : sig type t end) : sig val put : X.t -> unit val f : unit -> unit val g : int -> unit end = struct let r = ref 1 let put (a : X.t) = if a <> a then r := 0 let f () = assert (!r = 1) let g n = assert (n + 1 > n) end
          F.f § F.g § module F (X : sig exception E end) = struct let f () = try raise X.E with Not_found -> assert false | _ -> () let g n = assert (n + 1 > n) end
          """)
  void onlyTheFunctionThatAGapConcernsIsNotProved(String open, String proved, String text) {
    Map<String, Verdict.Kind> verdicts =
        Hochc.verify(
                Input.ofText("t.ml", text), optionsFor(text).withTimeout(Duration.ofSeconds(20)))
            .functions()
            .stream()
            .collect(
                Collectors.toMap(
                    FunctionReport::name, function -> function.verdict().orElseThrow().kind()));
    assertTrue(verdicts.get(open) != Verdict.Kind.SAFE, verdicts.toString());
    assertEquals(Verdict.Kind.SAFE, verdicts.get(proved));
  }

  /** The export that makes the closure is safe, and no run reaches the assertion in time. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sig type t val make : unit -> t val run : t -> int -> int end = struct type t = unit -> unit let make () = print_int 1; late let run t n = let r = 1 / n in t (); r end",
        "sig val make : unit -> unit val run : int -> int end = struct let hook = ref ignore let make () = hook := late let run n = let r = 1 / n in !hook (); r end"
      })
  void anAssertionInAClosureIsNotProvedByItsMakerAlone(String module) {
    String text =
        "open struct let late () = for _ = 1 to 1_000_000_000 do () done; assert false end module M : "
            + module;
    Report report = Hochc.verify(Input.ofText("t.ml", text), optionsFor(text));
    assertEquals(
        List.of(Verdict.Kind.SAFE, Verdict.Kind.UNSAFE),
        report.functions().stream()
            .map(function -> function.verdict().orElseThrow().kind())
            .toList());
    assertEquals(
        List.of(Assertion.Status.UNKNOWN),
        report.assertions().stream().map(Assertion::status).toList());
  }

  @Test
  void theArithmeticOfAContractHasAWarningWhereIntegersWrap() {
    String text =
        "external next : int -> int = \"unknown\" [@@@rtype \"next :: (n:int) -> {r:int | r = n + 1}\"]"
            + " let main n = assert (next n > n)";
    assertEquals(1, assumptions(text, OPTIONS.withIntegers(Integers.OCAML)).count());
    assertEquals(0, assumptions(text, OPTIONS).count());
  }

  private static Stream<String> assumptions(String text, Options options) {
    Report report = Hochc.verify(Input.ofText("t.ml", text), options);
    assertEquals(Verdict.Kind.SAFE, report.verdict().kind(), text);
    return report.warnings().stream()
        .filter(warning -> warning.kind() == Warning.Kind.ASSUMPTION)
        .map(Warning::message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          module F (X : sig module K : sig type k = A | B val k : k end type t = { k : K.k } val get : unit -> t end) = struct let f () = assert ((X.get ()).X.k = X.K.k) end
          module Stack = struct let peek (s : int Stdlib.Stack.t) = Stdlib.Stack.top s end module List = struct end
          let f (l : int list Lazy.t) = assert (Lazy.force l <> [ 2 ])
          let f ~(g : ?by:int -> at:int -> unit -> int) = assert (g ~at:1 () = g ~by:2 ~at:1 ())
          let pp ppf n = Format.pp_print_int ppf (1 / n)
          let f oc n = output_byte oc (1 / n)
          let f ic = match input_char ic with 'x' -> assert false | _ -> () | exception End_of_file -> ()
          module M = Map.Make (String) let f (m : float list M.t) = M.iter (fun _ l -> ignore (List.hd l)) m
          module F (X : sig val items : unit -> int Seq.t end) = struct let f () = Seq.iter (fun n -> assert (n <> 0)) (X.items ()) end
          let ref = 0 let f r = assert (!r <> ref)
          module M : sig type t val make : int -> t val get : t -> int end = struct type t = int let make n = n let get n = n end let f (l : M.t option) = Option.iter (fun t -> assert (M.get t > 0)) l
          """)
  void aWitnessCompilesAndFails(String text) throws IOException, InterruptedException {
    Verdict verdict = Hochc.verify(Input.ofText("t.ml", text), optionsFor(text)).verdict();
    Replays.assertFails(((Verdict.Unsafe) verdict).counterexample().witness(), folder);
  }
}
