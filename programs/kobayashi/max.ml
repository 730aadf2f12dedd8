(* A maximum of three, built from any maximum of two, absorbs its first
   argument. *)

let larger (a : int) b = if a < b then b else a

let of_three pick a b c =
  let best = pick a b in
  pick best c

let main a b c =
  let largest = of_three larger a b c in
  assert (largest = larger a largest)

(* expect: safe *)
