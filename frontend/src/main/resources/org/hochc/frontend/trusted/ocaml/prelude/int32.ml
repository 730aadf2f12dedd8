(* Integers of 32 bits. *)

type t = int32

let zero = Stdlib_int32 0
let one = Stdlib_int32 1
let minus_one = Stdlib_int32 (-1)
let max_int = Stdlib_int32 0x7FFF_FFFF
let min_int = Stdlib_int32 (-0x8000_0000)
let of_int n = InternalWord.int32 (InternalWord.low32 n)
let to_int (Stdlib_int32 n) = n
let unsigned_to_int (Stdlib_int32 n) = Some (InternalWord.low32 n)
let neg (Stdlib_int32 n) = InternalWord.int32 (-n)
let add (Stdlib_int32 a) (Stdlib_int32 b) = InternalWord.int32 (a + b)
let sub (Stdlib_int32 a) (Stdlib_int32 b) = InternalWord.int32 (a - b)
let mul (Stdlib_int32 a) (Stdlib_int32 b) = InternalWord.int32 (InternalWord.times32 a b)
let div (Stdlib_int32 a) (Stdlib_int32 b) = InternalWord.int32 (a / b)
let rem (Stdlib_int32 a) (Stdlib_int32 b) = Stdlib_int32 (a mod b)
let unsigned_div (Stdlib_int32 a) (Stdlib_int32 b) = InternalWord.(int32 (low32 a / low32 b))
let unsigned_rem (Stdlib_int32 a) (Stdlib_int32 b) = InternalWord.(int32 (low32 a mod low32 b))
let succ n = add n one
let pred n = sub n one
let abs n = if n >= zero then n else neg n
let logand (Stdlib_int32 a) (Stdlib_int32 b) = Stdlib_int32 (a land b)
let logor (Stdlib_int32 a) (Stdlib_int32 b) = Stdlib_int32 (a lor b)
let logxor (Stdlib_int32 a) (Stdlib_int32 b) = Stdlib_int32 (a lxor b)
let lognot (Stdlib_int32 n) = Stdlib_int32 (lnot n)
let shift_left (Stdlib_int32 x) n = InternalWord.(shifted32 n (fun n -> times32 x (1 lsl n)))
let shift_right (Stdlib_int32 x) n = InternalWord.shifted32 n (fun n -> x asr n)
let shift_right_logical (Stdlib_int32 x) n = InternalWord.(shifted32 n (fun n -> low32 x asr n))
let to_float (Stdlib_int32 n) = float n

let of_float x =
  if -2147483649. < x && x < 2147483648. then Stdlib_int32 (truncate x)
  else of_int (Internal.open_int InternalWord.too_large)

let to_string (Stdlib_int32 n) = string_of_int n
let of_string_opt s = Option.map Int64.to_int32 (InternalWord.parse 32 s)
let of_string s = match of_string_opt s with Some n -> n | None -> failwith "Int32.of_string"
let unsigned_compare a b = compare (sub a min_int) (sub b min_int)
let compare (a : t) b = Stdlib.compare a b
let equal (a : t) b = a = b
let min (a : t) b = Stdlib.min a b
let max (a : t) b = Stdlib.max a b
let hash (x : t) = Hashtbl.hash x
let seeded_hash seed (x : t) = Hashtbl.seeded_hash seed x

(* External in OCaml: neg add sub mul div rem logand logor logxor shift_left shift_right
   shift_right_logical of_int to_int of_float to_float of_string *)

(* Not supported: bits_of_float float_of_bits format *)
