package org.hochc.cli.encode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.hochc.core.backend.Prover;
import org.hochc.frontend.present.types.Explainer;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Program;
import org.junit.jupiter.api.Test;

/** The types that are printed for a program's functions. */
class TypesTest {
  /** The type that needs no proof, of a function whose relations are constraints. */
  private static String typeOfF(String text) {
    Program program = Proofs.program(text, IntegerKind.UNBOUNDED);
    try (Prover prover = Proofs.BACKEND.searchProver(Proofs.ample())) {
      return Explainer.types(program, Views.of(program, Proofs.ample()).first(), prover)
          .byName()
          .get("f");
    }
  }

  private static String provedTypeOfF(String text) {
    Program program = Proofs.program(text, IntegerKind.UNBOUNDED);
    Encoding first = Views.of(program, Proofs.ample()).first();
    try (Prover prover = Proofs.BACKEND.searchProver(Proofs.ample())) {
      return Explainer.types(
              program, first, first, Proofs.assertProved(first).certificate(), prover)
          .byName()
          .get("f");
    }
  }

  /** The type is printed, and is proved when it is written as a specification. */
  private static void assertReadsBack(String type, String function, String main) {
    assertEquals(type, typeOfF(function + " " + main));
    Proofs.assertProved(
        Proofs.views(function + " [@@@assert \"typeof(f) <: " + type + "\"]").first());
  }

  @Test
  void casesAreConditionalsAndConditionsAreImplications() {
    assertReadsBack(
        "x:int -> {r:int | r = (if x = 0 then 1 else 3)}",
        "let f x = if x = 0 then 1 else 3",
        "let main n = f n");
    assertReadsBack(
        "on:bool -> {x:int | on => x > 0} -> unit",
        "let f on x = if on then assert (x > 0)",
        "let main n = f false n");
  }

  @Test
  void theFunctionsOfOcamlAreCalledByTheirNames() {
    assertReadsBack(
        "x:int -> y:int -> {r:int | r = max x y}",
        "let f x y = if x < y then y + 0 else x",
        "let main n = f n n");
    assertReadsBack("x:int -> {r:int | r = x / 2}", "let f x = x / 2", "let main n = f n");
  }

  @Test
  void whatThePreconditionSaysIsNotSaidAgain() {
    assertReadsBack(
        "{x:int | x > 0} -> {r:int | r = x}",
        "let f x = assert (x > 0); if x > -5 then x else 0",
        "let main () = f 1");
  }

  @Test
  void theArgumentOfAGivenFunctionIsBoundOnTheLine() {
    assertEquals(
        "g:(int -> int) -> int -> {r:int | r = k} (* for any k; with g = plus k *)",
        provedTypeOfF(
            "let plus k x = x + k let rec f g n = if n > 0 then f g (n - 1) else g 0 let main k n = assert (f (plus k) n = k)"));
  }

  @Test
  void aPropertyThatIsKeptIsAskedOfTheArgument() {
    Program program =
        Proofs.program(
            "let rec positive = function [] -> true | x :: r -> x > 0 && positive r"
                + " let rec f = function [] -> [ 1 ] | x :: r -> (x + 1) :: f r"
                + " let rec count n = if n > 0 then f (count (n - 1)) else []"
                + " let main n = assert (positive (count n))",
            IntegerKind.UNBOUNDED);
    Views views = Views.of(program, Proofs.ample());
    Encoding measured = Proofs.named("own measures", views);
    try (Prover prover = Proofs.BACKEND.searchProver(Proofs.ample())) {
      Map<String, String> types =
          Explainer.types(
                  program,
                  views.first(),
                  measured,
                  Proofs.assertProved(measured).certificate(),
                  prover)
              .byName();
      assertEquals("{xs:int list | positive xs} -> {r:int list | positive r}", types.get("f"));
      assertEquals("int list -> bool", types.get("positive"));
    }
  }

  @Test
  void twoCellsNeverHaveOneName() {
    assertEquals(
        "unit -> {r:unit | new a.n = b.n}",
        typeOfF(
            "type t = { mutable n : int } let a = { n = 0 } let b = { n = 0 } let f () = a.n <- b.n let main () = f ()"));
    assertEquals(
        "unit -> unit",
        typeOfF(
            "let c = ref 0 let get () = !c let c = ref 1 let f () = c := get () + 1 let main () = f ()"));
  }

  @Test
  void nothingIsSaidOfCellsThatACallbackCouldWrite() {
    assertEquals(
        "(unit -> unit) -> int",
        provedTypeOfF(
            "let c = ref 0 let f g = c := 1; g (); !c let main () = assert (f ignore = 1)"));
    assertEquals(
        "(int ref -> unit) -> int",
        provedTypeOfF("let f g = let c = ref 1 in g c; !c let main () = assert (f ignore = 1)"));
  }

  @Test
  void aResultIsSaidInTermsOfTheParameters() {
    assertEquals(
        "x:int -> y:int -> {r:int | r = x + y}", typeOfF("let f x y = x + y let main n = f n n"));
  }

  @Test
  void aFailureBecomesAPrecondition() {
    assertEquals(
        "int -> {y:int | y > 0} -> unit",
        typeOfF("let f (x : int) y = assert (y > 0) let main () = f 1 1"));
    assertEquals(
        "{xs:int list | List.length xs > 0} -> int",
        typeOfF("let f xs = List.hd xs let main () = f [ 1 ]"));
  }

  @Test
  void nothingIsAskedOfAFunctionThatIsNotCalled() {
    assertEquals(
        "(int -> int) -> x:int -> {r:int | r = x}",
        typeOfF("let f g x = ignore g; x let main n = f succ (n + 0)"));
  }

  @Test
  void truthValuesAreConditions() {
    assertEquals("x:int -> {r:bool | r = (x > 0)}", typeOfF("let f x = x > 0 let main n = f n"));
  }

  @Test
  void aGlobalCellIsNamedBeforeAndAfter() {
    assertEquals(
        "unit -> {r:unit | new !c = !c + 1}",
        typeOfF("let c = ref 0 let f () = incr c let main () = f ()"));
  }

  @Test
  void aFunctionThatNoRunCallsIsNotSaidNeverToFail() {
    assertEquals(
        "int -> unit (* never called *)", typeOfF("let f x = assert (x > 0) let main () = ()"));
  }
}
