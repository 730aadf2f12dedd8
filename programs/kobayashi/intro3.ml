(* The callback is a partial application, so its type depends on a captured
   value. *)

let with_successor number continue = continue (1 + number)

let require_above bound value = assert (bound < value)

let main start =
  let check = require_above start in
  if start < 0 then () else with_successor start check

(* expect: safe *)
