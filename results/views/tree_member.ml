type t = Tip | Fork of t * int * t
let rec grow x = function
  | Tip -> Fork (Tip, x, Tip)
  | Fork (l, y, r) -> if x < y then Fork (grow x l, y, r) else Fork (l, y, grow x r)
let rec flat = function Tip -> [] | Fork (l, x, r) -> flat l @ (x :: flat r)
let main k l = if List.mem k l then assert (List.mem k (flat (List.fold_right grow l Tip)))
