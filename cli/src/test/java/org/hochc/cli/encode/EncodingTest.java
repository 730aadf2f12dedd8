package org.hochc.cli.encode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.search.driver.Statuses;
import org.hochc.frontend.search.driver.Verification;
import org.hochc.frontend.search.driver.Verifier;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The encoding against a real solver, without the runs that would hide an unsound view. */
class EncodingTest {
  private static final Backend BACKEND = new EldaricaBackend();

  private static Deadline ample() {
    return Deadline.after(Duration.ofMinutes(2));
  }

  private static Verification verify(String text, VerifyOptions.Flag flag) {
    return Verifier.verify(
        Compiler.compile(new Source("t.ml", text), Optional.empty()),
        new VerifyOptions(SearchOptions.of(BACKEND), Set.of(flag)),
        ample());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main x = assert (x / 2 * 2 <= x)",
        "let main x y = if y < 0 && x > 0 then assert (x / y >= 0 || x mod y < 0)",
        "let main (x : float) = assert (x = x)",
        "let main (x : float) = assert (x < 1. || x >= 1.)",
        "type t = A of int | B let main x = assert (A x < B)",
        "let main (x : int) y = assert ([ x ] = [ y ])",
        "let main x = ignore (Some (fun () -> x + 1) = Some (fun () -> 0))",
        "let main a b = a := 1; b := 2; assert (!a = 1)",
        "let main x = let all = List.init 2 (fun _ -> ref x) in incr (List.hd all); assert"
            + " (!(List.nth all 1) = x + 1)",
        "let rec f n = let r = ref n in if n > 0 then (f (n - 1); assert (!r = 0)) let main n = f"
            + " n",
        "let rec f n k = let r = ref n in if n > 0 then f (n - 1) (fun () -> !r) else assert (k ()"
            + " = !r) let main n = f n (fun () -> n)",
        "let main x = let r = ref x in (try incr r; raise Exit with Exit -> ()); assert (!r = x)",
        "let set r = incr r; raise Exit let main x = let r = ref x in (try set r with Exit -> ());"
            + " assert (!r = x)",
        "let main i j = let a = Array.make 2 0 in let v = a.(i land 1) in a.(j land 1) <- 1; assert"
            + " (a.(i land 1) = v)",
        "let h = ref (fun _ -> ()) let f n = if n > 0 then !h (n - 1) else assert false let main n"
            + " = if n > 0 then (h := f; f n)",
        "let main (g : int ref -> int -> int) = let r = ref 0 in let _ = g r in assert (!r = 0)",
        "let main (g : (unit -> unit) -> unit) = let r = ref 0 in g (fun () -> incr r); assert (!r"
            + " = 0)",
        "let main (g : (int -> unit) -> unit) = g (fun x -> assert (x > 0))",
        "let main (g : (int -> unit) list -> unit) = g [ (fun x -> assert (x > 0)) ]",
        "let f g x = try g x with _ -> 0 [@@@assert \"typeof(f) <: (g:(a:{k:int | k > 0}) -> int)"
            + " -> int -> int\"]",
        "let f x = (x, fun y -> x / y) [@@@assert \"typeof(f) <: int -> int * (int -> int)\"]",
        "let rec sum = function [] -> 0 | x :: r -> x + sum r let f g = assert (sum (g 1) = sum (g 2))"
            + " [@@@assert \"typeof(f) <: ((n:int) -> {l:int list | List.length l = n}) -> unit\"]",
      })
  void everyViewOfAFailingProgramIsUnsolvable(String text) {
    for (Encoding encoding :
        Views.of(Compiler.compile(new Source("t.ml", text), Optional.empty()), ample()).all()) {
      HornSystem clauses = Portfolio.firstOrder(encoding.view().program(), Strategy.AUTO, ample());
      assertInstanceOf(
          HornSolver.Refuted.class,
          BACKEND.hornSolver().solve(clauses, HornSolver.Templates.OFF, ample()),
          encoding.view().name());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main x y = if y > 0 && x < 0 then assert (x mod y <= 0 && x / y >= x)",
        "type t = A of int | B let main x = assert (B < A x && compare (x, 1) (x, 2) < 0)",
        "let rec f n = let r = ref n in if n > 0 then (f (n - 1); assert (!r = n)) let main n = f"
            + " n",
        "let main (a : int array) = if Array.length a > 0 then if a.(0) <> 0 then ignore (1 /"
            + " a.(0))",
        "let main n = let all = List.init 2 (fun _ -> ref (abs n)) in List.iter incr all; List.iter"
            + " (fun r -> assert (!r >= 0)) all",
        "let pick () = let k = read_int () in fun () -> k let main () = let g = pick () in assert"
            + " (g () = g ())",
        "let main (g : (int -> int) -> int) = ignore (g (fun x -> if x = 0 then 0 else 1 / x))",
      })
  void someViewOfASafeProgramIsSolvable(String text) {
    assertInstanceOf(Finding.Proved.class, verify(text, VerifyOptions.Flag.PROOF_ONLY).finding());
  }

  @ParameterizedTest
  @ValueSource(strings = {"BODY", "try BODY with Not_found -> ()"})
  void eachAssertionHasItsOwnStatus(String context) {
    String text =
        "let main x = "
            + context.replace("BODY", "assert (x > 0); assert (x >= 1); assert (x <> 5)");
    Verification found = verify(text, VerifyOptions.Flag.EACH_ASSERTION);
    assertInstanceOf(Finding.Failed.class, found.finding());
    Statuses statuses = found.assertions().orElseThrow();
    assertEquals(
        Set.of("assert (x >= 1)"),
        statuses.proved().stream().map(Span::text).collect(Collectors.toSet()));
    assertEquals(
        Set.of("assert (x > 0)", "assert (x <> 5)"),
        statuses.failing().stream().map(Span::text).collect(Collectors.toSet()));
  }
}
