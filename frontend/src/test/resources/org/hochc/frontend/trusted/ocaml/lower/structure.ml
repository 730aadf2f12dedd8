let ( +! ) a b = (a * 10) + b
let ( *! ) a b = (a * 100) + b
let ( ^! ) a b = (a * 1000) + b
let ( !! ) r = !r + 1
let id x = x
let first, second = ((fun x _ -> x), fun _ y -> y)
let empty = List.rev []
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let scale ?(by = 2) ?shift x = (x * by) + Option.value shift ~default:0
let rec count ?(from = 0) = function [] -> from | _ :: rest -> count ~from:(from + 1) rest
let weak = ref []

module Geometry = struct
  type point = { x : int; y : int }
  exception Flat
  let origin = { x = 0; y = 0 }
  module Move = struct let right by point = { point with x = point.x + by } end
  let ( + ) a b = { x = a.x + b.x; y = a.y + b.y }
end

module type COUNTER = sig
  type 'a t
  val make : 'a -> 'a t
  val get : 'a t -> 'a
end

module Counter : COUNTER = struct
  type 'a t = 'a * int
  let id x = (x, 0)
  let make = id
  let get = fst
end

module More = struct include Geometry let unit_x = Move.right 1 origin end
module L = List
exception Flat
type cell = { x : int; label : string }
type other = { x : bool }
type colour = Red | Green
type light = Red | Off

let () =
  case "operators" int (fun () -> 1 +! 2 *! 3 +! 4 ^! 5 ^! !!(ref 5));
  case "signs" ints (fun () -> let x = 3 in [ -x * 2; - x + 1; 2 - -1; abs (-1) -1; -7 / 2; -7 mod 2; ~-x; +x ]);
  case "bits" ints (fun () -> [ 12 land 10; 12 lor 3; 5 lxor 1; 1 lsl 4 lsl 1; -9 asr 1; -1 lsr 60; lnot 5; 0b11 + 0o17 + 1_000; 0x7fffffffffffffff ]);
  case "dangling else" int (fun () -> let r = ref 0 in if true then if false then r := 1 else r := 2; !r);
  case "polymorphism" (pair int bool) (fun () -> (first (id 1) "a", second 'c' (id true)));
  case "relaxed restriction" (pair ints (list bool)) (fun () -> (1 :: empty, true :: empty));
  case "local polymorphism" (pair int bool) (fun () -> let n = 1 in let twice f x = ignore n; f (f x) in (twice succ n, twice not true));
  case "weak" ints (fun () -> weak := [ 1 ]; !weak);
  case "mutual recursion" bool (fun () -> odd 7);
  case "not really recursive" int (fun () -> let rec n = 3 in n);
  case "optional" ints (fun () -> [ scale 1; scale ~by:3 1; scale 1 ~shift:5; scale ?shift:(Some 1) ?by:None 1; count [ 1; 2 ] ]);
  case "erased in an argument" ints (fun () -> List.map scale [ 1; 2 ] @ [ 3 |> scale; 4 |> scale ~shift:1; scale @@ 5 ]);
  case "punned labels" int (fun () -> let by = 5 and shift = Some 1 in scale ~by ?shift 2);
  case "modules" int (fun () -> Geometry.(Move.right 2 origin + { x = 1; y = 1 }).Geometry.x + More.unit_x.x);
  case "local open" int (fun () -> let open Geometry in (origin + Move.right 4 origin).x);
  case "open list" ints (fun () -> L.(rev [ length [ 1 ]; hd [ 5 ] ]) @ Stdlib.List.[ 7 ]);
  case "exceptions of one name" int (fun () -> try raise Geometry.Flat with Flat -> 1 | More.Flat -> 2);
  case "signature" (pair int bool) (fun () -> (Counter.(get (make (id 1))), Counter.get (Counter.make true)));
  case "fields of one name" (pair int bool) (fun () -> let get (c : cell) = c.x in (get { label = ""; x = 1 }, { x = true }.x));
  case "constructors of one name" bool (fun () -> let c : colour = Red in c <> Green && Red <> Off);
  case "aliasing" ints (fun () -> let a = Array.make 2 (ref 0) in incr a.(0); let b = a in b.(0) <- ref 5; [ !(a.(0)); !(a.(1)) ]);
  case "physical equality" (list bool) (fun () -> let r = ref 1 in [ r == r; r == ref 1; r = ref 1; 1 != 1; Green == Green ]);
  case "captured index" ints (fun () -> let fs = ref [] in for i = 1 to 3 do fs := (fun () -> i) :: !fs done; List.map (fun f -> f ()) !fs);
  case "comments" int (fun () -> 1 (* (* "*)" *) '"' don't *) + (2 [@inline]))
