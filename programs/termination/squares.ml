(* The sequence has no end, but each call of from returns at once, and take counts down. *)
let rec from n () = Seq.Cons (n * n, from (n + 1))

let rec take count items =
  if count <= 0 then []
  else match items () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: take (count - 1) rest

let main count = take count (from 0)

(* termination: terminates by count *)
(* expect: safe *)
