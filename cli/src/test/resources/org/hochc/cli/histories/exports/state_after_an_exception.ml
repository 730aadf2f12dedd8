(* The caller goes on after an exception, in the state that it left. *)
let depth = ref 0

let guarded n =
  incr depth;
  if n < 0 then failwith "negative";
  decr depth

let idle () = assert (!depth = 0)
let never_below () = assert (!depth >= 0)

(* expect: guarded safe raises Failure; idle unsafe; never_below safe *)
