(* Integers. *)

type t = int

let zero = 0
let one = 1
let minus_one = -1
let max_int = Stdlib.max_int
let min_int = Stdlib.min_int
let neg = ( ~- )
let add = ( + )
let sub = ( - )
let mul = ( * )
let div = ( / )
let rem = ( mod )
let succ = Stdlib.succ
let pred = Stdlib.pred
let abs = Stdlib.abs
let logand = ( land )
let logor = ( lor )
let logxor = ( lxor )
let lognot = lnot
let shift_left = ( lsl )
let shift_right = ( asr )
let shift_right_logical = ( lsr )
let equal (a : t) b = a = b
let compare (a : t) b = Stdlib.compare a b
let min (a : t) b = Stdlib.min a b
let max (a : t) b = Stdlib.max a b
let to_float = float_of_int
let of_float = int_of_float
let to_string = string_of_int
let hash (x : t) = Hashtbl.hash x
let seeded_hash seed (x : t) = Hashtbl.seeded_hash seed x

(* External in OCaml: neg add sub mul div rem succ pred logand logor logxor shift_left shift_right
   shift_right_logical to_float of_float *)
