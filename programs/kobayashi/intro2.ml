(* A weaker guard than in intro1.ml: the proof must see that the callback gets
   more than the caller did. *)

let with_successor number continue = continue (1 + number)

let main start =
  if start < 0 then ()
  else with_successor start (fun value -> assert (value >= 1))

(* expect: safe *)
