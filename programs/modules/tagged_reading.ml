(* A polymorphic variant says which check a number has passed, and a lazy value waits for it. *)
let classify n = if n > 0 then `Positive n else if n < 0 then `Negative (-n) else `Zero

let main n =
  let share = lazy (1000 / n) in
  match classify n with
  | `Positive size | `Negative size -> assert (size > 0); print_int (Lazy.force share)
  | `Zero -> ()
(* expect: safe *)
