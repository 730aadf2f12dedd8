(* Integers of 64 bits. *)

type t = int64

let zero = Stdlib_int64 (0, 0)
let one = Stdlib_int64 (0, 1)
let minus_one = Stdlib_int64 (-1, 0xFFFF_FFFF)
let max_int = Stdlib_int64 (0x7FFF_FFFF, 0xFFFF_FFFF)
let min_int = Stdlib_int64 (-0x8000_0000, 0)
let of_int n = InternalWord.int64 0 n

let to_int (Stdlib_int64 (high, low)) =
  ((((high + 0x4000_0000) land 0x7FFF_FFFF) - 0x4000_0000) * 0x1_0000_0000) + low

let unsigned_to_int (Stdlib_int64 (high, _) as n) =
  if 0 <= high && high < 0x4000_0000 then Some (to_int n) else None

let of_int32 (Stdlib_int32 n) = of_int n
let to_int32 (Stdlib_int64 (_, low)) = InternalWord.int32 low
let of_nativeint (Stdlib_nativeint n) = n
let to_nativeint n = Stdlib_nativeint n
let neg (Stdlib_int64 (high, low)) = InternalWord.int64 (-high) (-low)
let add (Stdlib_int64 (a, a')) (Stdlib_int64 (b, b')) = InternalWord.int64 (a + b) (a' + b')
let sub (Stdlib_int64 (a, a')) (Stdlib_int64 (b, b')) = InternalWord.int64 (a - b) (a' - b')

let mul (Stdlib_int64 (a, a')) (Stdlib_int64 (b, b')) =
  let middle = a' * (b' asr 16) in
  InternalWord.(int64 (times32 a b' + times32 a' b + (middle asr 16)) (times32 a' b'))

let div a b = fst (InternalWord.divide a b)
let rem a b = snd (InternalWord.divide a b)
let unsigned_div a b = fst (InternalWord.divide_unsigned a b)
let unsigned_rem a b = snd (InternalWord.divide_unsigned a b)
let succ n = add n one
let pred n = sub n one
let abs n = if InternalWord.is_negative n then neg n else n
let logand (Stdlib_int64 (a, a')) (Stdlib_int64 (b, b')) = Stdlib_int64 (a land b, a' land b')
let logor (Stdlib_int64 (a, a')) (Stdlib_int64 (b, b')) = Stdlib_int64 (a lor b, a' lor b')
let logxor (Stdlib_int64 (a, a')) (Stdlib_int64 (b, b')) = Stdlib_int64 (a lxor b, a' lxor b')
let lognot n = sub minus_one n

let shift_left x n =
  InternalWord.(shifted64 n (fun n -> match power n with high, low -> mul x (int64 high low)))

let shift_right (Stdlib_int64 (high, low)) n = InternalWord.(shifted64 n (shift_right high low))

let shift_right_logical (Stdlib_int64 (high, low)) n =
  InternalWord.(shifted64 n (shift_right (low32 high) low))

let to_float (Stdlib_int64 (high, low)) = (float high *. 4294967296.) +. float low

let of_float x =
  if -9223372036854775808. <= x && x < 9223372036854775808. then
    let high = truncate (x /. 4294967296.) in
    InternalWord.int64 high (truncate (x -. (float high *. 4294967296.)))
  else InternalWord.open64 InternalWord.too_large

let bits_of_float x = Stdlib_int64 (InternalFloat.word x true, InternalFloat.word x false)
let float_of_bits (Stdlib_int64 (high, low)) = InternalFloat.of_words high low
let to_string n = (if InternalWord.is_negative n then "-" else "") ^ InternalWord.digits 10 (abs n)
let of_string_opt s = InternalWord.parse 64 s
let of_string s = match of_string_opt s with Some n -> n | None -> failwith "Int64.of_string"
let unsigned_compare a b = compare (sub a min_int) (sub b min_int)
let compare (a : t) b = Stdlib.compare a b
let equal (a : t) b = a = b
let min (a : t) b = Stdlib.min a b
let max (a : t) b = Stdlib.max a b
let hash (x : t) = Hashtbl.hash x
let seeded_hash seed (x : t) = Hashtbl.seeded_hash seed x

(* External in OCaml: neg add sub mul div rem logand logor logxor shift_left shift_right
   shift_right_logical of_int to_int of_float to_float of_int32 to_int32 of_nativeint to_nativeint
   of_string bits_of_float float_of_bits *)

(* Not supported: format *)
