(* An exhaustive run: with no inputs there is one run, and it ends well. *)
let rec collatz n steps =
  if n = 1 then steps else collatz (if n mod 2 = 0 then n / 2 else (3 * n) + 1) (steps + 1)
let main () = assert (collatz 27 0 = 111)
(* expect: safe *)
