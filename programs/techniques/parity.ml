(* A guessed congruence: a counter that moves in fours never meets an odd target. *)
let rec walk position steps = if steps <= 0 then position else walk (position + 4) (steps - 1)
let main start steps target = assert (walk (2 * start) steps <> (2 * target) + 1)
(* expect: safe *)
