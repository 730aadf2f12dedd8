(* The write position of a ring buffer stays inside it. *)
type ring = { slots : int array; mutable next : int }
let create size = { slots = Array.make size 0; next = 0 }
let add r x =
  r.slots.(r.next) <- x;
  r.next <- (r.next + 1) mod Array.length r.slots
let main size xs = if size > 0 then List.iter (add (create size)) xs
(* expect: safe *)
