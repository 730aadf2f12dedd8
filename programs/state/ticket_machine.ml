(* A global counter never gives the same ticket twice. *)
let issued = ref 0
let next_ticket () = incr issued; !issued
let rec skip n = if n > 0 then (ignore (next_ticket ()); skip (n - 1))
let main queue =
  let mine = next_ticket () in
  skip queue;
  assert (next_ticket () > mine)
(* expect: safe *)
