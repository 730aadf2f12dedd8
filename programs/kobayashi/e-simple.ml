(* Exceptions as continuations: a handler only gets the code that is raised. *)

let check_natural number throw = if number < 0 then throw 0

let main number = check_natural number (fun code -> assert (code = 0))

(* expect: safe *)
