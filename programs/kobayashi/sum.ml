(* First-order recursion: a triangular number is at least its side. *)

let rec triangle side = if side > 0 then triangle (side - 1) + side else 0

let main side = assert (triangle side >= side)

(* expect: safe *)
