(* Integers of the machine, which have 64 bits. *)

type t = nativeint

let size = 64
let zero = Stdlib_nativeint Int64.zero
let one = Stdlib_nativeint Int64.one
let minus_one = Stdlib_nativeint Int64.minus_one
let max_int = Stdlib_nativeint Int64.max_int
let min_int = Stdlib_nativeint Int64.min_int
let of_int x = Stdlib_nativeint (Int64.of_int x)
let of_int32 x = Stdlib_nativeint (Int64.of_int32 x)
let of_float x = Stdlib_nativeint (Int64.of_float x)
let to_int (Stdlib_nativeint n) = Int64.to_int n
let unsigned_to_int (Stdlib_nativeint n) = Int64.unsigned_to_int n
let to_int32 (Stdlib_nativeint n) = Int64.to_int32 n
let to_float (Stdlib_nativeint n) = Int64.to_float n
let to_string (Stdlib_nativeint n) = Int64.to_string n
let neg (Stdlib_nativeint n) = Stdlib_nativeint (Int64.neg n)
let succ (Stdlib_nativeint n) = Stdlib_nativeint (Int64.succ n)
let pred (Stdlib_nativeint n) = Stdlib_nativeint (Int64.pred n)
let abs (Stdlib_nativeint n) = Stdlib_nativeint (Int64.abs n)
let lognot (Stdlib_nativeint n) = Stdlib_nativeint (Int64.lognot n)
let add a b = InternalWord.native Int64.add a b
let sub a b = InternalWord.native Int64.sub a b
let mul a b = InternalWord.native Int64.mul a b
let div a b = InternalWord.native Int64.div a b
let rem a b = InternalWord.native Int64.rem a b
let unsigned_div a b = InternalWord.native Int64.unsigned_div a b
let unsigned_rem a b = InternalWord.native Int64.unsigned_rem a b
let logand a b = InternalWord.native Int64.logand a b
let logor a b = InternalWord.native Int64.logor a b
let logxor a b = InternalWord.native Int64.logxor a b
let shift_left (Stdlib_nativeint x) n = Stdlib_nativeint (Int64.shift_left x n)
let shift_right (Stdlib_nativeint x) n = Stdlib_nativeint (Int64.shift_right x n)
let shift_right_logical (Stdlib_nativeint x) n = Stdlib_nativeint (Int64.shift_right_logical x n)
let of_string_opt s = Option.map Int64.to_nativeint (Int64.of_string_opt s)
let of_string s = match of_string_opt s with Some n -> n | None -> failwith "Nativeint.of_string"
let unsigned_compare (Stdlib_nativeint a) (Stdlib_nativeint b) = Int64.unsigned_compare a b
let compare (a : t) b = Stdlib.compare a b
let equal (a : t) b = a = b
let min (a : t) b = Stdlib.min a b
let max (a : t) b = Stdlib.max a b
let hash (x : t) = Hashtbl.hash x
let seeded_hash seed (x : t) = Hashtbl.seeded_hash seed x

(* External in OCaml: neg add sub mul div rem logand logor logxor shift_left shift_right
   shift_right_logical of_int to_int of_float to_float of_int32 to_int32 of_string *)

(* Not supported: format *)
