(* Specialisation: one combinator is used with two closures that no single type describes. *)
let both f x = f (f x)
let main a b n =
  assert (both (fun x -> x + a) n = n + 2 * a);
  assert (both (fun x -> b - x) n = n)
(* expect: safe *)
