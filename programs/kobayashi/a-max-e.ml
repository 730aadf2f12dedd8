(* The largest of n, n-1, ..., 1 is not above n. *)

let countdown length index = length - index

let rec largest length cells index best =
  if index < length then
    let cell = cells index in
    largest length cells (index + 1) (if best < cell then cell else best)
  else best

let main length =
  if length >= 1 then assert (largest length (countdown length) 0 (-1) > length)

(* expect: unsafe at 12:22 *)
