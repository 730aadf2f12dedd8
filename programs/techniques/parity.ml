(* A guessed congruence: a walk in fours and sixes never meets an odd target. *)
let rec walk position =
  if Random.bool () then position else walk (position + if Random.bool () then 4 else -6)

let main start target = assert (walk (2 * start) <> (2 * target) + 1)

(* expect: safe *)
