let rec repeat step n x = if n <= 0 then x else step (repeat step (n - 1) x)
let main n = assert (repeat (fun x -> x + 2) n 0 >= n)
(* expect: safe *)
