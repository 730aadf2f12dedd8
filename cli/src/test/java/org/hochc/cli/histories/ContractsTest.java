package org.hochc.cli.histories;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Scope;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.hochc.cli.Replays;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Safe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Documented exceptions and lawful arguments. «a¦b» is a in a faulty program and b in its twin. */
class ContractsTest {
  private static final Options PLAIN =
      Options.defaults()
          .withCertificates(false)
          .withTimeout(Duration.ofMinutes(2))
          .withScope(Scope.EXPORTS);
  private static final Options OPTIONS =
      PLAIN.withRaiseTagsAsContract(true).withLawfulFunctorArguments(true);
  private static final String ORDER = "module F (O : Set.OrderedType) = struct ";
  private static final String HASH = "module F (H : Hashtbl.HashedType) = struct ";

  @TempDir Path folder;

  private static Report check(String text, Options options) {
    return Hochc.verify(Input.ofText("t.ml", text), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(** @raise «Exit¦Not_found» if none *) let f l = List.assoc 1 l + 1",
        "(** @raise Not_found if none *) let f n = if n = 1 then «failwith \"f\"¦raise Not_found»",
        "(** @raise Failure if empty *) let f l = «1 /¦» List.hd l",
        "module S = Set.Make (Int) module M : sig val choose : S.t -> int end = struct «let choose s = S.choose s¦include S» end",
        "(** @raise Exit always *) let f b = Printexc.raise_with_backtrace (if b then Exit else «Not_found¦Exit») (Printexc.get_raw_backtrace ())",
        "exception Empty (** @raise Empty if so *) let f (l : int list) = try List.hd l with «Not_found¦Failure _» -> raise Empty",
        "«¦(** @raise Exit if negative *)» let f n = if n < 0 then raise Exit else n [@@@assert \"typeof(f) <: int -> {r:int | r >= 0}\"]",
        "(** @raise Assert_failure never *) let f (n : int) = n [@@@assert \"typeof(f) <: (n:int) -> {r:int | r «>¦>=» n}\"]",
        "(** @raise Failure if empty *) let f (l : int list) = List.hd l «¦(** @raise Failure too *)» let g l = f l",
        "module M : sig type t val make : int -> t val f : t -> int (** @raise «Exit¦Failure» if zero *) val g : t -> int end = struct type t = int let make n = n let f t = if t = 0 then failwith \"f\" else t let g t = if t = 0 then 0 else 1 / t end",
        ORDER + "let f a b = assert (O.compare a b «<¦<=» 0 || O.compare b a < 0) end",
        ORDER
            + "let f a b c = if O.compare a b < 0 && O.compare «c b¦b c» < 0 then assert (O.compare a c < 0) end",
        ORDER + "let f a b = if O.compare a b > 0 then assert (O.compare b a «=¦<=» -1) end",
        ORDER + "module S = Set.Make (O) let f a = assert («not¦» (S.mem a (S.add a S.empty))) end",
        HASH
            + "let f a b = if «H.hash a = H.hash b¦H.equal a b» then assert (H.equal b a && H.hash a = H.hash b) end",
      })
  void aFaultIsShownAndNotProvedAndItsTwinIsProved(String text)
      throws IOException, InterruptedException {
    String faulty = text.replaceAll("«(.*?)¦.*?»", "$1");
    Request request =
        new Request(
            List.of(),
            Request.Scope.EXPORTS,
            IntegerKind.UNBOUNDED,
            Optional.empty(),
            List.of(),
            Map.of(),
            false,
            false,
            true,
            true);
    assertTrue(
        new Agenda(Compiler.compile(new Source("t.ml", faulty), request))
            .exports().stream()
                .anyMatch(
                    question ->
                        Safe.byInspection(question).isEmpty()
                            && HistoriesTest.modelFails(question)));
    Verdict verdict = check(faulty, OPTIONS).verdict();
    Replays.assertFails(((Verdict.Unsafe) verdict).counterexample().witness(), folder);
    Verdict twin = check(text.replaceAll("«.*?¦(.*?)»", "$1"), OPTIONS).verdict();
    assertEquals(Verdict.Kind.SAFE, twin.kind(), twin.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a = b", "a == b", "List.mem a [ b ]"})
  void valuesThatTieNeedNotBeTheSame(String same) {
    String text = ORDER + "let f a b = if O.compare a b = 0 then assert (" + same + ") end";
    assertNotEquals(
        Verdict.Kind.SAFE,
        check(text, OPTIONS.withTimeout(Duration.ofSeconds(2))).functions().stream()
            .filter(function -> function.name().equals("F.f"))
            .findFirst()
            .orElseThrow()
            .verdict()
            .orElseThrow()
            .kind());
  }

  @Test
  void aSecondOrderOnATypeNeedNotAgreeWithTheFirst() {
    String text =
        "module F (X : Set.OrderedType) (Y : Set.OrderedType with type t = X.t) = struct let f a b = if X.compare a b < 0 then assert (Y.compare a b < 0) end";
    assertNotEquals(
        Verdict.Kind.SAFE,
        check(text, OPTIONS.withTimeout(Duration.ofSeconds(1))).verdict().kind());
  }

  @Test
  void noCounterexampleHasALawlessOrderOnAKnownType() {
    String text =
        "module F (O : sig val compare : string -> string -> int end) = struct let f a = assert (O.compare a a = 0) end";
    assertEquals(Verdict.Kind.UNSAFE, check(text, PLAIN).verdict().kind());
    assertNotEquals(
        Verdict.Kind.UNSAFE,
        check(text, OPTIONS.withTimeout(Duration.ofSeconds(1))).verdict().kind());
  }

  @Test
  void comparingTheValuesOfAParameterHasAWarning() {
    Report report =
        check(
            "module F (X : sig type t val x : t end) = struct let f () = assert (X.x = X.x) end",
            PLAIN);
    assertEquals(
        List.of(Warning.Kind.ASSUMPTION), report.warnings().stream().map(Warning::kind).toList());
  }

  @Test
  void workBeforeAnArgumentThatMayNotExistHasAWarning() {
    String text =
        """
        let f x = %s fun y -> x + y
        [@@@assert "typeof(f) <: (x:{v:int | %s}) -> {y:int | 0 <= y && y < x} -> int"]
        """;
    assertEquals(
        List.of(Warning.Kind.ASSUMPTION),
        check(text.formatted("assert (x > 0);", "v >= 0"), PLAIN).warnings().stream()
            .map(Warning::kind)
            .toList());
    assertEquals(List.of(), check(text.formatted("assert (x > 0);", "v > 0"), PLAIN).warnings());
    assertEquals(List.of(), check(text.formatted("let x = x + 1 in", "v >= 0"), PLAIN).warnings());
    assertEquals(List.of(), check(text.formatted("", "v >= 0"), PLAIN).warnings());
  }

  @Test
  void byDefaultTagsMeanNothingAndNothingIsNoted() {
    assertEquals(
        Verdict.Kind.UNSAFE,
        check("(** @raise Failure if empty *) let f l = List.hd l", PLAIN).verdict().kind());
    String functor = ORDER + "let f a = O.compare a a end";
    assertEquals(List.of(), check(functor, PLAIN).warnings());
    assertEquals(
        List.of(Warning.Kind.LAWFUL_ARGUMENT),
        check(functor, OPTIONS).warnings().stream().map(Warning::kind).toList());
  }
}
