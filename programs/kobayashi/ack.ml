(* Ackermann's function is at least its second argument, on natural numbers. *)

let rec ack level n =
  if level = 0 then 1 + n
  else
    let inner = if n = 0 then 1 else ack level (n - 1) in
    ack (level - 1) inner

let main level n = if level < 0 || n < 0 then () else assert (n <= ack level n)

(* expect: safe *)
