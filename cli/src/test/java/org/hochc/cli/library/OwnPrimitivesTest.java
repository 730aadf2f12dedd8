package org.hochc.cli.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Integers;
import org.hochc.api.Options;
import org.hochc.api.Verdict;
import org.hochc.cli.Replays;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.trusted.source.Source;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that bring their own comparison of keys, or their own name for a primitive. */
class OwnPrimitivesTest {
  private static final Options AMPLE =
      Options.defaults().withCertificates(false).withTimeout(Duration.ofMinutes(1));

  @TempDir Path folder;

  private static Verdict verdict(String text, Options options) {
    return Hochc.verify(Input.ofText("t.ml", text), options).verdict();
  }

  private static Program compile(String text) {
    return Compiler.compile(new Source("t.ml", text), Optional.empty());
  }

  private static void assertNoRunSettles(Program program) {
    Failures runs = new Failures(program);
    assertEquals(Optional.empty(), runs.sample(Deadline.after(Duration.ofMinutes(1))));
    assertTrue(runs.allRuns().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "module S = Set.Make (struct type t = int let compare a b = if a = b then 0 else 1 end)"
            + " let () = assert (S.mem 1 (List.fold_right S.add [ 6; 5; 4; 3; 2; 1 ] S.empty))",
        "module S = Set.Make (struct type t = int * int let compare (a, _) (b, _) = a - b end)"
            + " let () = assert (snd (S.min_elt (S.union (S.singleton (1, 0)) (S.of_list [ (1, 1); (2, 2) ]))) = 0)",
        "let n = ref 0 module S = Set.Make (struct type t = int let compare a b = incr n; a - b end)"
            + " let () = ignore (S.add 2 (S.singleton 1)); assert (!n = 2)",
        "module S = Set.Make (Int)"
            + " let () = ignore (S.find_first (fun x -> x = 1) (S.of_list [ 1; 2; 3; 4; 5; 6 ]))",
        "module H = Hashtbl.Make (struct type t = int let equal a b = a mod 10 = b mod 10 let hash x = x end)"
            + " let () = let t = H.create 16 in H.add t 1 (); H.find t 11",
        "external is_int : int -> bool = \"%obj_is_int\" let () = assert (is_int 1 = false)",
        "external truth : int -> bool = \"%identity\" let () = assert (truth 0)",
      })
  void whatHangsOnOcamlsOwnInsidesIsNeitherRunNorProved(String text)
      throws IOException, InterruptedException {
    Replays.assertFails(text, folder);
    Program program = compile(text);
    assertNoRunSettles(program);
    Deadline ample = Deadline.after(Duration.ofMinutes(2));
    assertInstanceOf(
        HornSolver.Refuted.class,
        new EldaricaBackend()
            .hornSolver()
            .solve(
                Portfolio.firstOrder(
                    Views.of(program, ample).first().view().program(), Strategy.AUTO, ample),
                HornSolver.Templates.OFF,
                ample));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "module M = Map.Make (struct type t = string"
            + " let compare a b = compare (String.lowercase_ascii a) (String.lowercase_ascii b) end)"
            + " let m = M.(empty |> add \"a\" 1 |> add \"B\" 2 |> add \"A\" 1 |> add \"b\" 3)"
            + " let () = assert (M.bindings m = [ (\"a\", 1); (\"b\", 3) ])",
        "module M = Map.Make (struct type t = int * int"
            + " let compare (a, b) (c, d) = match Int.compare a c with 0 -> Int.compare d b | n -> n end)"
            + " let main x y = assert (M.find (x, y) (M.add (x, y) 1 (M.singleton (0, 0) 0)) = 1)",
        "module S = Set.Make (Int) module Sets = Set.Make (S)"
            + " let () = assert (Sets.cardinal (Sets.of_list [ S.empty; S.singleton 1; S.add 1 S.empty ]) = 2)",
        "module H = Hashtbl.Make (struct type t = int let equal a b = a mod 10 = b mod 10 let hash x = x mod 10 end)"
            + " let () = let t = H.create 16 in H.add t 1 (); H.find t 11",
        "module H = Hashtbl.Make (struct type t = int let equal = Int.equal let hash = Hashtbl.hash end)"
            + " let main k = let t = H.create 16 in H.add t k (); H.find t k",
        "external id : 'a -> 'a = \"%identity\" external get : 'a ref -> 'a = \"%field0\""
            + " let main (n : int) = assert (id n = get (ref n))",
        "external both : bool -> bool -> bool = \"%sequand\" let main n = both (n <> 0) (1 / n > 0)",
      })
  void isSafe(String text) {
    assertEquals(Verdict.Kind.SAFE, verdict(text, AMPLE).kind());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "external throw : exn -> 'a = \"%raise\" let main n = if n = 3 then throw Exit",
        "external get : 'a array -> int -> 'a = \"%array_safe_get\" let main i = get [| 1 |] i",
        "type id external id : int -> id = \"%identity\" let main a b = assert (id a = id b)",
      })
  void theCallFailsWithOcamlsOwnPrimitive(String text) throws IOException, InterruptedException {
    Verdict.Unsafe unsafe = assertInstanceOf(Verdict.Unsafe.class, verdict(text, AMPLE));
    Replays.assertFails(Replays.followedBy(text, unsafe.counterexample()), folder);
  }

  @Test
  void theArithmeticOfAPredicateWrapsAsTheProgramsDoes() {
    String claim = "let f x = x + 1 [@@@assert \"typeof(f) <: (x:int) -> {r:int | %s}\"]";
    Options wrapping = AMPLE.withIntegers(Integers.OCAML);
    assertEquals(Verdict.Kind.SAFE, verdict(claim.replace("%s", "r = x + 1"), wrapping).kind());
    assertEquals(Verdict.Kind.UNSAFE, verdict(claim.replace("%s", "r + 1 > r"), wrapping).kind());
    String bounded =
        "let f x = 1 / x [@@@assert \"typeof(f) <: {x:int | 0 <= x && x < 4611686018427387903 * 2} -> int\"]";
    assertEquals(Verdict.Kind.UNSAFE, verdict(bounded, wrapping).kind());
  }
}
