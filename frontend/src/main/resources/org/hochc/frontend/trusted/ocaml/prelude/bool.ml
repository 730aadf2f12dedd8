(* Truth values. *)

type t = bool

external not : bool -> bool = "NOT"
external ( && ) : bool -> bool -> bool = "and"
external ( || ) : bool -> bool -> bool = "or"

let equal (a : t) b = a = b
let compare (a : t) b = Stdlib.compare a b
let to_int b = if b then 1 else 0
let to_float b = if b then 1. else 0.
let to_string = string_of_bool
let hash (x : t) = Hashtbl.hash x
let seeded_hash seed (x : t) = Hashtbl.seeded_hash seed x

(* External in OCaml: && || *)
