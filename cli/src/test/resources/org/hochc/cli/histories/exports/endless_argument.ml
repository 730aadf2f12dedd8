(* The counterexample has to write down a stream. *)
type stream = More of int * (unit -> stream)

let second_over d (More (_, rest)) =
  let (More (x, _)) = rest () in
  x / d

(* expect: second_over unsafe *)
