(* A closure that a function gives out may be called many times. *)
let ticker () =
  let left = ref 3 in
  fun () -> decr left; 6 / !left

let counter () =
  let n = ref 0 in
  fun () -> incr n; 6 / !n

type handlers = { name : string; divide : int -> int }

let handlers name = { name; divide = (fun x -> 1 / x) }

(* expect: ticker unsafe; counter safe; handlers unsafe *)
