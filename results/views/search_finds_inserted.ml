type t = Tip | Fork of t * int * t
let rec grow x = function
  | Tip -> Fork (Tip, x, Tip)
  | Fork (l, y, r) -> if x < y then Fork (grow x l, y, r) else Fork (l, y, grow x r)
let rec has k = function Tip -> false | Fork (l, x, r) -> k = x || has k l || has k r
let rec find k = function Tip -> false | Fork (l, x, r) -> k = x || find k (if k < x then l else r)
let main k l = let t = List.fold_right grow l Tip in assert (find k t = has k t)
