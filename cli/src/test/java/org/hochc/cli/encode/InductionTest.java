package org.hochc.cli.encode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.trusted.check.TypeChecker;
import org.hochc.frontend.search.induction.Induction;
import org.hochc.frontend.search.randomtest.Tester;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.induction.Contradiction;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.induction.Lemma;
import org.hochc.frontend.trusted.induction.Obligations;
import org.hochc.frontend.trusted.induction.Step;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The equations of a program, the search for a proof by induction, and the check of its steps. */
class InductionTest {
  private static Theory theory(String text, IntegerKind integers) {
    return Theory.of(
            Flow.of(Proofs.program(text, integers), Proofs.ample()),
            Theory.Impurity.UNKNOWN,
            Proofs.ample())
        .orElseThrow();
  }

  private static Theory theory(String text) {
    return theory(text, IntegerKind.UNBOUNDED);
  }

  private static boolean isAccepted(LogicProgram obligations) {
    try (Prover prover = Proofs.BACKEND.prover(Proofs.ample())) {
      return TypeChecker.check(obligations, Map.of(), prover) instanceof TypeChecker.Accepted;
    }
  }

  private static boolean isProved(String text) {
    try (Prover prover = Proofs.BACKEND.searchProver(Proofs.ample())) {
      Theory theory = theory(text);
      return Induction.prove(theory, prover, Proofs.ample())
          .map(
              found ->
                  Obligations.of(theory.with(found.auxiliary()), found.descent(), found.proof()))
          .filter(InductionTest::isAccepted)
          .isPresent();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main (a : int list) b = assert (List.rev (a @ b) = List.rev b @ List.rev a)",
        "let main (l : (int * bool) list) = let a, b = List.split l in assert (List.combine a b = l)",
        "let main k l = let p x = x > k in assert (List.filter p (List.rev l) = List.rev (List.filter p l))",
        "type n = Z | S of n let rec add a b = match a with Z -> b | S a -> S (add a b) let main a b = assert (add a b = add b a)",
        "type t = L | N of t * int * t let rec flip = function L -> L | N (a, x, b) -> N (flip b, x, flip a) let main t = assert (flip (flip t) = t)",
        "let rec f n = if n < 1 then 1 else n * f (n - 1) let rec g a n = if n < 1 then a else g (a * n) (n - 1) let main n = assert (g 1 n = f n)",
        "let rec any n = if n > 0 then read_int () :: any (n - 1) else [] let main n = let l = any n in assert (List.rev (List.rev l) = l)",
        "let main (x : int) l = assert (List.nth (l @ [ x ]) (List.length l) = x)",
      })
  void equalitiesAreProved(String text) {
    assertTrue(isProved(text));
  }

  /** Trials take these for true, so only the proof stands between them and a wrong verdict. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "let rec copy = function [] -> [] | 7919 :: r -> copy r | x :: r -> x :: copy r let main l = assert (copy l = l)",
        "let rec take n = function x :: r when n > 0 -> x :: take (n - 1) r | _ -> [] let main (l : int list) = assert (take 500 l = l)",
        "let rec copy = function [] -> [] | x :: r -> assert (x <> 7919); x :: copy r let main l = assert (copy l = l)",
        "let rec up n = 1 + up n let main n (l : int list) = if n = 7919 then assert (l = []) else if n = 7920 then ignore (up n)",
        "let rec any n = if n = 7919 then [ read_int () ] else [] let main n = if n = 7919 then assert (any n = any n)",
        "let main n (l : int list) = let c = ref l in let a = !c in c := []; if n = 7919 then assert (a = !c)",
        "let main n (l : float list) = if n = 7919 then assert (l = l)",
        "let main l = ignore (List.map (fun x -> 1 / (x - 7919)) l)",
        "let main (l : int list) = try List.iter (fun x -> if x = 7919 then raise Exit) l with Not_found -> ()",
      })
  void aRareFailureIsNotProvedAway(String text) {
    assertFalse(isProved(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(-7) / 2 = -3 && (-7) mod 2 = -1 && - (3 - 5) = 2",
        "(1, 5) < (2, 0) && (1, 0) <= (1, 0) && not ((1, 1) >= (1, 2)) && false < true",
        "compare 1 2 < 0 && compare 'b' 'a' = 1 && compare [ 1 ] [ 1 ] = 0 && Some 1 <> None",
        "(try List.assoc 2 [ (1, 5) ] with Exit -> 0 | Not_found -> 9) = 9",
        "(match List.hd [] with exception Failure _ -> 1 | (_ : int) -> 2) = 1",
        "List.fold_left (fun a x -> (2 * a) + x) 0 (List.map ((fun k x -> k - x) 9) [ 8; 7 ]) = 4",
        "(if List.length [ 0 ] > 0 then fun x -> x + 1 else fun x -> x) 1 = 2",
      })
  void theEquationsFailJustWhenTheProgramDoes(String truth) {
    for (boolean negated : List.of(false, true)) {
      Theory theory = theory("let () = assert (" + (negated ? "not" : "") + " (" + truth + "))");
      assertTrue(theory.isExact());
      assertEquals(
          negated,
          new Tester((call, arguments, result) -> {})
              .trial(theory.run().outcome().raises())
              .orElseThrow()
              .isTrue());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main (l : int list) = List.iter (fun _ -> assert (read_int () > 0)) l",
        "let main (l : float list) = List.iter (fun x -> assert (x = x)) l",
        "let main n = let f x = x + n in ignore (f = f)",
        "let h = ref (fun () -> ()) let main n = h := (fun () -> assert (n > 0)); !h ()",
        "let main f = assert (f 0 = 0)",
        "type s = S of s let main (S s) = assert (s = S s)",
        "let id (l : int list) = l [@@@assert \"typeof(id) <: int list -> {r:int list | r = []}\"]",
      })
  void whatEquationsCannotSayIsLeftAlone(String text) {
    assertFalse(Obligations.applyTo(theory(text)));
  }

  @Test
  void sumsThatMayWrapAreLeftAlone() {
    String text = "let main l = List.iter (fun x -> assert (x + 1 > x)) l";
    assertTrue(Obligations.applyTo(theory(text)));
    assertFalse(Obligations.applyTo(theory(text, IntegerKind.OCAML)));
  }

  private static Contradiction by(Step... steps) {
    return new Contradiction(List.of(steps), Optional.empty());
  }

  private static Form part(Form form, Head.Kind kind) {
    return form.parts().stream().filter(part -> part.kind() == kind).findFirst().orElseThrow();
  }

  @Test
  void aFunctionThatNeverEndsProvesNothing() {
    Theory theory = theory("let rec up n = 1 + up n let main n = assert (n > 0 && up n > 0)");
    Equation up = theory.equations().get(0);
    Step unfold = new Step.Unfolding(part(Obligations.safety(theory), Head.Kind.CALL));
    Descent descent = new Descent(theory.forms(), Map.of(up, up.parameters()));
    assertFalse(isAccepted(Obligations.of(theory, descent, by(unfold))));
  }

  @Test
  void theHypothesisHoldsOnlyOfWhatIsSmaller() {
    Theory theory = theory("let main n (l : int list) = assert (n > 0 || l = [])");
    Form claim = Obligations.safety(theory);
    Descent descent = new Descent(theory.forms(), Map.of());
    Form list =
        claim.unknowns().stream()
            .filter(u -> u.type() instanceof Variant)
            .findFirst()
            .orElseThrow();
    Form number = part(claim, Head.Kind.OPERATION).argument(1);
    List<Lemma> circular = new ArrayList<>();
    circular.add(new Lemma(claim, List.of(list), by(new Step.Hypothesis(Map.of()))));
    circular.add(new Lemma(claim, List.of(), by(new Step.Hypothesis(Map.of()))));
    // There is no least integer, so n - 1 is not always smaller.
    Form below = theory.forms().minus(number, theory.forms().number(1));
    circular.add(new Lemma(claim, List.of(number), by(new Step.Hypothesis(Map.of(number, below)))));
    circular.add(new Lemma(claim, List.of(), by()));
    for (Lemma lemma : circular) {
      assertFalse(isAccepted(Obligations.of(theory, descent, by(new Step.Use(lemma, Map.of())))));
    }
  }

  @Test
  void aLemmaVariesOnlyItsUnknownsAndKeepsTheirTypes() {
    Theory theory = theory("let main n = assert (n > 0)");
    Form claim = Obligations.safety(theory);
    Lemma lemma = new Lemma(claim, List.of(), by());
    Descent descent = new Descent(theory.forms(), Map.of());
    Form number = part(claim, Head.Kind.OPERATION).argument(1);
    for (Map<Form, Form> values :
        List.of(
            Map.of(theory.forms().number(0), number), Map.of(number, theory.forms().truth(true)))) {
      assertThrows(
          IllegalArgumentException.class,
          () -> Obligations.of(theory, descent, by(new Step.Use(lemma, values))));
    }
  }
}
