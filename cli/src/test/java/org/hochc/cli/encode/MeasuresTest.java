package org.hochc.cli.encode;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hochc.frontend.search.driver.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Measures, their ghosts, and repeated calls. No run is made, so none can hide an unsound rule. */
class MeasuresTest {
  private static final String LISTS =
      """
      let rec total = function [] -> 0 | x :: r -> x + total r
      let rec rising = function a :: (b :: _ as r) -> a <= b && rising r | _ -> true
      let rec place x = function y :: r when y < x -> y :: place x r | l -> x :: l
      type t = Tip | Fork of t * int * t
      let rec grow x = function
        | Tip -> Fork (Tip, x, Tip)
        | Fork (l, y, r) -> if x < y then Fork (grow x l, y, r) else Fork (l, y, grow x r)
      let rec flat = function Tip -> [] | Fork (l, x, r) -> flat l @ (x :: flat r)
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "own measures # let main a b = assert (total (a @ b) = total b + total a)",
        "own measures # let main x l = if rising l then assert (rising (place x l))",
        "own measures # let main (k : int) l = assert (List.mem k (place k l))",
        "own measures # let sum = List.fold_left ( + ) 5 let main l = assert (sum (List.rev l) = sum l)",
        "own measures # let main (k : string) (l : (string * int) list) = if List.mem_assoc k l then ignore (List.assoc k l)",
        "own measures # let positive l = List.length (List.filter (fun x -> x > 0) l) let main x l = assert (positive (place x l) >= positive l)",
        "measures of order # let main l = assert (rising (flat (List.fold_right grow l Tip)))",
        "measures at the last key # let main l = assert (total (flat (List.fold_right grow l Tip)) = total l)",
        "own measures and order # let main (l : int list) = let top = ref 0 in List.iter (fun x -> if x > !top then top := x) l; List.iter (fun x -> assert (x <= !top)) l",
        "measures at the last key # let main (l : int list) = let r = List.rev l in List.iter (fun x -> assert (List.mem x r)) l",
        "own measures # module M = Map.Make (Int) let main k j l = let m = List.fold_left (fun m x -> M.add x x m) M.empty l in assert (M.mem j (M.remove k m) = (j <> k && List.mem j l))",
        "sizes # let main l = if total l > 0 then ignore (1 / total l)",
        "sizes # let main b l = if b && total l > 0 then ignore (1 / total l)",
      })
  void eachSetProvesItsKind(String view, String main) {
    Proofs.assertProved(Proofs.named(view, Proofs.views(LISTS + main)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Equal vectors do not make equal values.
        "let main a b = if total a = total b && List.length a = List.length b then assert (a = b)",
        // A prophecy variable stands for one value, though its holder is bound twice or in a loop.
        "let has k l = List.mem k l let main (a : int) b = if has a [ a ] then assert (has b [ a ])",
        "let main (a : int) l = List.iter (fun x -> assert (List.mem x [ a ])) (a :: l)",
        "let main (a : int) l = List.iter (fun x -> try ignore (List.assoc x [ (a, 0) ]) with Not_found -> assert (x = a)) (a :: l)",
        // The failure need not be about the last key that was looked up.
        "let main (a : int) b = let seen = List.map (fun x -> List.mem x [ b ]) [ a; b ] in assert (List.hd seen)",
        "let main (a : string) b = if String.length a = String.length b then assert (List.mem a [ b ])",
        // The only values of this type are cyclic.
        "type s = S of int * s let rec sum n (S (x, r)) = if n = 0 then 0 else x + sum (n - 1) r let top (S (x, _)) = x let main s = assert (top s <> 7919 || sum 0 s = 1)",
        // A cell in a list can change under it.
        "let rec all = function [] -> 0 | c :: r -> !c + all r let main x = let c = ref x in let l = [ c ] in let s = all l in incr c; assert (all l = s)",
      })
  void noSetProvesAFailingProgram(String main) {
    Proofs.assertAllRefuted(Proofs.views(LISTS + main));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let rec f n = if n > 0 then f (n - 1) else read_int () let main n = assert (f n = f n)",
        "let rec f g n = if n > 0 then f g (n - 1) else g () let main (g : unit -> int) n = assert (f g n = f g n)",
        "let rec f n = if n > 0 then h (n - 1) else 0 and h n = f n + Random.int 2 let main n = assert (f n = f n)",
        "let c = ref 0 let rec f n = if n > 0 then f (n - 1) else !c let main n = let a = f n in incr c; assert (f n = a)",
        "let rec f a b n = if n > 0 then f a b (n - 1) else a = b let main n = let a = ref 0 and b = ref 0 in let r = f a b n in incr a; assert (f a b n = r)",
        "let rec f x n = if n > 0 then f x (n - 1) else x > 0. let main a b n = assert (f a n = f b n)",
        "let main x y = assert (total [ x ] = total [ y ])",
        "let rec f k n = if n > 0 then f k (n - 1) else k () let main a b n = let c x () : int = x in assert (f (c a) n = f (c b) n)",
      })
  void aRepeatedCallMayDifferIfItChoosesOrItsArgumentsDo(String main) {
    Proofs.assertRefuted(Proofs.views(LISTS + main).first());
  }

  @Test
  void aProgramWithoutRecursiveDataHasNoMeasures() {
    assertFalse(hasMeasures(Proofs.views("let main (a : int array) = assert (a.(0) > 0)")));
    assertTrue(hasMeasures(Proofs.views(LISTS + "let main l = assert (total l > 0)")));
  }

  private static boolean hasMeasures(Views views) {
    return views.all().stream().anyMatch(encoding -> encoding.view().name().contains("measures"));
  }
}
