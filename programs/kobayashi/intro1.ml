(* A callback is safe because of what its caller passes to it. *)

let with_successor number continue = continue (1 + number)

let require_positive value = assert (value >= 1)

let main start = if start >= 1 then with_successor start require_positive

(* expect: safe *)
