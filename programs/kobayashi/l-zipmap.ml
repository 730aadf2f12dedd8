(* Lists as their lengths: zipping and then mapping keeps the length. *)

let rec zip left right =
  assert ((left = 0) = (right = 0));
  if left = 0 then 0 else zip (left - 1) (right - 1) + 1

let rec map length = if length <> 0 then map (length - 1) + 1 else 0

let main length =
  let pairs = zip length length in
  assert (length = map pairs)

(* expect: safe *)
