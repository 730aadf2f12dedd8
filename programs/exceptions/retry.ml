(* An exception passes through a higher-order function to its handler. *)
exception Busy
let rec retry attempts action = try Some (action ()) with Busy -> if attempts > 1 then retry (attempts - 1) action else None
let connect () = if Random.bool () then raise Busy else 1 + Random.int 9
let main attempts = match retry attempts connect with Some port -> assert (port > 0) | None -> ()
(* expect: safe *)
