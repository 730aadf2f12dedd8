package org.hochc.cli.encode;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.encode.Encoding;
import org.junit.jupiter.api.Test;

/** The rule of each view, by a program that it proves and a twin that fails. */
class RulesTest {
  /** The hole of the program is filled once to be safe, and once to fail. */
  private static void assertTellsApart(String view, String text, String safe, String failing) {
    Proofs.assertProved(Proofs.named(view, Proofs.views(text.replace("%s", safe))));
    Encoding twin = Proofs.named(view, Proofs.views(text.replace("%s", failing)));
    if (view.equals("pairs")) {
      Proofs.assertRefutedByTinyValues(twin);
    } else {
      Proofs.assertRefuted(twin);
    }
  }

  @Test
  void sizesKeepLengths() {
    assertTellsApart(
        "sizes",
        "let main (xs : int list) ys = assert (List.length (xs @ ys) %s List.length xs)",
        ">=",
        ">");
  }

  @Test
  void theConstructorsOfAWideVariantShareTheirSlots() {
    String type =
        IntStream.range(0, 40)
            .mapToObj(i -> " | C" + i + (i % 2 == 0 ? " of int" : " of char"))
            .collect(Collectors.joining("", "type t =", " "));
    String turn =
        "let turn = function C0 n -> C2 (-n) | C1 c -> C2 (Char.code c) | other -> other ";
    assertTellsApart(
        "sizes",
        type + turn + "let main t = match (t, turn t) with (%s, C2 n) -> assert (n >= 0) | _ -> ()",
        "C1 _",
        "C0 _");
    assertTellsApart(
        "sizes", type + turn + "let main n = assert (turn (C0 n) = %s)", "C2 (-n)", "C4 (-n)");
  }

  @Test
  void pairsKeepAWriteOnlyWhereItHappened() {
    assertTellsApart(
        "pairs",
        "let main (a : int array) = if Array.length a > 1 then ((if a.(0) > 0 && a.(1) > 0 then a.(0) <- 0); assert (%s))",
        "a.(0) <= 0 || a.(1) <= 0",
        "a.(0) <= 0");
  }

  @Test
  void pairsSurviveASkippedReadOfAnEmptyArray() {
    assertTellsApart(
        "pairs",
        "let main n = if n = 3 then let a = (match n with 0 -> (fun _ -> [| 0; 0 |]) | _ -> (fun _ -> [||])) () in"
            + " assert ((if 0 < Array.length a then a.(0) else 0) %s 0)",
        "=",
        "<>");
  }

  @Test
  void pairsSurviveASkippedReadOfAnEmptyArgument() {
    assertTellsApart(
        "pairs",
        "let main (a : int array) = let x = if 0 < Array.length a then a.(0) else 0 in"
            + " if Array.length a = 0 then assert (x %s 0)",
        "=",
        "<>");
  }

  @Test
  void theHistoriesOfBooleanCellsMerge() {
    assertTellsApart(
        "elements",
        "let rec f n x = if n <= 0 then x else f (n - 1) (match n with 0 -> x | 1 -> ref false | _ -> x)"
            + " let main n (xs : int list) = List.iter (fun x -> assert (x %s 0 || !(f n (ref false)))) (List.map abs xs)",
        ">=",
        ">");
  }

  @Test
  void elementsKeepWhatHoldsOfEach() {
    assertTellsApart(
        "elements",
        "let main xs = List.iter (fun x -> assert (x %s 0)) (List.map abs xs)",
        ">=",
        ">");
  }

  @Test
  void elementsKeepThatAnArrayHoldsItsOwnIndices() {
    assertTellsApart(
        "elements",
        "let main n ks = if n > 0 then let a = Array.make n 0 in List.iter (fun k -> if 0 <= k && k %s n then a.(a.(0)) <- k) ks",
        "<",
        "<=");
  }

  @Test
  void termsKeepWholeValues() {
    assertTellsApart(
        "terms",
        "let main (x : int) y = match List.rev [ x; y ] with z :: _ -> assert (z = %s) | [] -> ()",
        "y",
        "x");
  }

  @Test
  void positionsKeepWhatWasWritten() {
    assertTellsApart(
        "positions",
        "let main n k = if 0 <= k && k < n then assert ((Array.init n (fun i -> i + 1)).(k) %s k)",
        ">",
        "=");
  }

  @Test
  void positionsKeepWhatWasRead() {
    assertTellsApart(
        "positions",
        "let top a = Array.fold_left max 0 a let main (a : int array) = let m = top a in assert (Array.for_all (fun x -> x %s m) a)",
        "<=",
        "<");
  }

  @Test
  void positionsTellCellsOfOneSiteApart() {
    assertTellsApart(
        "positions",
        "type c = { mutable n : int } let main k = if k > 1 then let all = %s in all.(0).n <- 1; for i = 1 to k - 1 do all.(i).n <- 2 done; assert (all.(0).n = 1)",
        "Array.init k (fun _ -> { n = 0 })",
        "let one = { n = 0 } in let rec again i = if i > 0 then again (i - 1) else { n = 0 } in let two = again k in Array.init k (fun i -> if i < 2 then two else one)");
  }

  @Test
  void positionsTellRowsApart() {
    assertTellsApart(
        "positions",
        "let main n = if n > 1 then let m = %s in for i = 1 to n - 1 do m.(i).(0) <- 1 done; assert (m.(0).(0) = 0)",
        "Array.make_matrix n n 0",
        "let m = Array.make_matrix n n 0 in m.(1) <- m.(0); m");
  }

  @Test
  void oneIndexRelatesTwoArrays() {
    assertTellsApart(
        "one index",
        "let main (a : int array) d = let b = Array.map (fun x -> x + d) a in Array.iteri (fun i y -> assert (y = a.(%s) + d)) b",
        "i",
        "0");
  }

  @Test
  void oneIndexCountsAFailureAfterAnyRead() {
    assertTellsApart(
        "one index",
        "let main (a : int array) i = if 0 < i && i < Array.length a then (let x = a.(0) in ignore a.(i); assert (%s))",
        "x = a.(0) || i > 0",
        "x <> 9");
  }

  @Test
  void pairsKeepOrder() {
    assertTellsApart(
        "pairs",
        "let sort a = for i = 1 to Array.length a - 1 do let x = a.(i) and j = ref i in while !j > %s && a.(!j - 1) > x do a.(!j) <- a.(!j - 1); decr j done; a.(!j) <- x done let main (a : int array) = sort a; for i = 1 to Array.length a - 1 do assert (a.(i - 1) <= a.(i)) done",
        "0",
        "1");
  }

  @Test
  void pairsKeepTheElementAtAnIndex() {
    assertTellsApart(
        "pairs",
        "let main (a : int array) = let p = ref 0 in for i = 1 to Array.length a - 1 do if a.(i) < a.(!p) then p := i done; Array.iter (fun x -> assert (a.(!p) %s x)) a",
        "<=",
        ">=");
  }
}
