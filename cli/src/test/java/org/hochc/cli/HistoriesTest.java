package org.hochc.cli;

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
import java.util.stream.Stream;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Integers;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Scope;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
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
          divisor § let f a b = if b = 0 then 0 else a - a [@@@assert "typeof(f) <: (a:int) -> {b:int | b «>=¦>» 0} -> {r:int | r = 0 || r = a / b}"]
          own calls § let f (n : int) = n «let g () = f 1¦» let ok n = n > 0 [@@@assert "typeof(f) <: {n:int | ok n} -> int"] (* --all *)
          """)
  void anAssumptionThatIsNearHasAWarning(String words, String text) {
    assertEquals(
        List.of(true),
        assumptions(faulty(text), optionsFor(text)).map(each -> each.contains(words)).toList());
    assertEquals(List.of(), assumptions(mended(text), optionsFor(text)).toList());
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
