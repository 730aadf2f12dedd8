(* Arrays as functions from indices: a dot product reads both within bounds. *)

let zeros length index =
  assert (index >= 0 && index < length);
  0

let rec dot length left right index total =
  if index < length then
    dot length left right (index + 1) (total + (left index * right index))
  else total

let main length = ignore (dot length (zeros length) (zeros length) 0 0)

(* expect: safe *)
