(* Free choices. A bound of 0, which OCaml refuses, allows any integer. *)

external bool : unit -> bool = "RANDOM_BOOL"
external init : int -> unit = "ignore"
external self_init : unit -> unit = "ignore"

let int bound =
  if bound < 0 || bound > 0x3FFFFFFF then Internal.fail (Invalid_argument "Random.int");
  Internal.random_int bound

(* Not supported: full_init bits full_int int32 nativeint int64 float get_state set_state State *)
