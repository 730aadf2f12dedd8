(* A guessed polynomial equality: the first n odd numbers add up to a square. *)
let rec odds n = if n <= 0 then 0 else odds (n - 1) + (2 * n) - 1
let main n = if n >= 0 then assert (odds n = n * n)
(* expect: safe *)
