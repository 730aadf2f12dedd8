(* Exceptions as continuations: the factorial of a positive number handles its
   own exception, so the outermost handler never runs. *)

let not_positive = 0

let rec factorial n throw =
  if n > 0 then
    let handler code = if code = not_positive then 1 else throw code in
    n * factorial (n - 1) handler
  else throw not_positive

let main n = if n >= 1 then ignore (factorial n (fun _ -> assert false))

(* expect: safe *)
