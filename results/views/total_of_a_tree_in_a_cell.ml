type t = Tip | Fork of t * int * t
let rec grow x = function
  | Tip -> Fork (Tip, x, Tip)
  | Fork (l, y, r) -> if x < y then Fork (grow x l, y, r) else Fork (l, y, grow x r)
let rec flat = function Tip -> [] | Fork (l, x, r) -> flat l @ (x :: flat r)
let rec total = function [] -> 0 | x :: r -> x + total r
let main l =
  let t = ref Tip in
  List.iter (fun x -> t := grow x !t) l;
  assert (total (flat !t) = total l)
