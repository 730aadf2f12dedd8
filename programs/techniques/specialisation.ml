(* Specialisation: [undo] is given functions that no single type describes, and
   hands each on inside a closure. *)
let undo f x = f (-x)
let both wrap f x = wrap (wrap f) x

let main a n =
  assert (both undo (fun x -> x + a) n = n + a);
  assert (both (fun f x -> -f x) (fun x -> a - x) n = a - n)

(* expect: safe *)
