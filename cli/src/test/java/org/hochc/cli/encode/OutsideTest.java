package org.hochc.cli.encode;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the caller, the functions that it gives, and externals may do. */
class OutsideTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main (a : int array) (poke : int -> unit) = if Array.length a > 0 then (a.(0) <- 3; poke 0; assert (a.(0) = 3))",
        "let main (get : unit -> int ref) (r : int ref) = let s = get () in r := 4; s := 5; assert (!r = 4)",
        "external keep : int ref -> unit = \"k\" external tick : unit -> unit = \"t\" let main n = let r = ref n in keep r; r := 0; tick (); assert (!r = 0)",
        "external first : int array * int -> int array = \"f\" let main n = let a = [| n |] in (first (a, 0)).(0) <- 0; assert (Array.length a = 0 || a.(0) = n)",
        "external mine : unit -> int ref = \"m\" let main (r : int ref) = r := 7; mine () := 8; assert (!r = 7)",
        "let depth = ref 0 let main (visit : unit -> unit) = depth := 1; visit (); assert (!depth = 1)",
        "let bump, peek = let n = ref 0 in ((fun () -> incr n), fun () -> !n) let main (f : unit -> unit) = let was = peek () in f (); assert (peek () = was); bump ()",
        "let total = ref 0 let main (r : int ref) = total := 1; r := 2; assert (!total = 1)",
      })
  void itKeepsAndWritesTheCellsThatItCanReach(String text) {
    Proofs.assertAllRefuted(Proofs.views(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "external later : (int -> int) -> unit = \"l\" let main () = later (fun d -> 10 / d)",
        "external later : (int -> int) list -> unit = \"l\" let main () = try later [ (fun d -> 10 / d) ] with _ -> ()",
        "external run : (unit -> unit) -> unit = \"r\" let main () = let n = ref 0 in run (fun () -> incr n); assert (!n = 0)",
        "let main (slot : (int -> unit) ref) (fire : unit -> unit) = slot := (fun k -> assert (k > 0)); fire ()",
        "type box = { mutable on : (unit -> unit) option } let main (take : box -> unit) = let b = { on = None } in take b; b.on <- Some (fun () -> assert false); take b",
        "let hook = ref ignore let main (f : unit -> unit) = hook := (fun () -> assert false); f ()",
      })
  void itCallsTheClosuresThatItCanReach(String text) {
    Proofs.assertAllRefuted(Proofs.views(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let pair n = (n, fun d -> n / d) [@@@assert \"typeof(pair) <: (n:int) -> {p:int * (int -> int) | n = n}\"]",
        "let some = Some (fun d -> 1 / d) [@@@assert \"typeof(some) <: (int -> int) option\"]",
        "let use g = try g (-1) with _ -> 0 [@@@assert \"typeof(use) <: ({x:int | x >= 0} -> int) -> int\"]",
        "external root : int -> int = \"r\" [@@@rtype \"root :: {n:int | n >= 0} -> int\"] let main n = try root n with _ -> 0",
      })
  void aSpecificationCoversEveryFunctionAndPassesEveryHandler(String text) {
    Proofs.assertAllRefuted(Proofs.views(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main (f : int -> unit) n = let r = ref n in f !r; incr r; assert (!r > n)",
        "external tick : unit -> int = \"t\" let n = ref 0 let main () = n := 1; ignore (tick ()); assert (!n = 1)",
        "external later : (int -> int) -> unit = \"l\" let main () = later (fun d -> if d = 0 then 0 else 10 / d)",
        "let main (slot : (int -> unit) ref) = slot := fun k -> assert (k = k)",
        "let fresh n = ref n let main (r : int ref) = let s = fresh 1 in r := 2; assert (!s = 1)",
        "let hooks : (int -> int) list ref = ref [] let main n = match !hooks with [] -> () | h :: _ -> assert (h n > 0)",
      })
  void itLeavesTheRestAlone(String text) {
    Proofs.assertProved(Proofs.named("sizes", Proofs.views(text)));
  }
}
