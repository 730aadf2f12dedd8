(* A guessed polynomial equality: two ways to a square agree, though the program
   multiplies nothing. *)
let rec odds n = if n <= 0 then 0 else odds (n - 1) + n + n - 1
let rec repeat x times = if times <= 0 then 0 else x + repeat x (times - 1)
let main n = assert (odds n = repeat n n)

(* expect: safe *)
