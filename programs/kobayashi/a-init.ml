(* Arrays as functions from indices: after filling, every cell is positive. *)

let zeros length index =
  assert (index >= 0 && index < length);
  0

let store cells (at : int) value index = if index = at then value else cells index

let rec fill from length cells =
  if from < length then fill (from + 1) length (store cells from 1) else cells

let main length index =
  let ones = fill 0 length (zeros length) in
  if index >= 0 && index < length then assert (ones index > 0)

(* expect: safe *)
