(* A triangular number need not exceed its side. *)

let rec triangle side = if side > 0 then triangle (side - 1) + side else 0

let main side = assert (triangle side > side)

(* expect: unsafe at 5:16 *)
