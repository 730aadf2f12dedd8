(* A lock protocol with guards that differ by one: a free lock is released. *)

let acquire held =
  assert (not held);
  true

let release held =
  assert held;
  false

let enter work held = if work >= 1 then acquire held else held

let leave work held = if work >= 0 then release held else held

let main work = assert (not (leave work (enter work false)))

(* expect: unsafe at 8:2 *)
