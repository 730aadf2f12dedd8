(* An entry that takes a function is checked against every function. *)
let main (score : int -> int) x y = assert (max (score x) 0 + abs (score y) >= 0)
(* expect: safe *)
