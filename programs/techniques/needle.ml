(* Symbolic refutation: one pair of inputs in all fails, and sampling will not meet it. *)
let rec mix x rounds = if rounds = 0 then x else mix (x + 17) (rounds - 1)
let main key salt = if key - salt = 4321 then assert (mix key 12 + (3 * salt) <> 90121)
(* expect: unsafe at 3:46 *)
