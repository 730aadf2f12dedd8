(* Atomic references, in a program with one thread. *)

type 'a t = { mutable stdlib_atomic : 'a } [@@abstract]

let make x = { stdlib_atomic = x }
let make_contended x = make x
let get r = r.stdlib_atomic
let set r x = r.stdlib_atomic <- x

let exchange r x =
  let old = get r in
  set r x;
  old

let compare_and_set r seen x = get r == seen && (set r x; true)
let fetch_and_add r n = exchange r (get r + n)
let incr r = set r (get r + 1)
let decr r = set r (get r - 1)
