type t = Tip | Fork of t * int * t
let rec grow x = function
  | Tip -> Fork (Tip, x, Tip)
  | Fork (l, y, r) -> if x < y then Fork (grow x l, y, r) else Fork (l, y, grow x r)
let rec leftmost d = function Tip -> d | Fork (l, x, _) -> leftmost x l
let main k l = assert (leftmost k (grow k (List.fold_right grow l Tip)) <= k)
