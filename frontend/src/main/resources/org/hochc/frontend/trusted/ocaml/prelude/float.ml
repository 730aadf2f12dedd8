(* Floating-point numbers. *)

module Array

type t = float
type fpclass = Stdlib.fpclass

let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 3.141592653589793
let infinity = Stdlib.infinity
let neg_infinity = Stdlib.neg_infinity
let nan = Stdlib.nan
let epsilon = epsilon_float
let max_float = Stdlib.max_float
let min_float = Stdlib.min_float
let neg = ( ~-. )
let add = ( +. )
let sub = ( -. )
let mul = ( *. )
let div = ( /. )
let rem = mod_float
let pow = ( ** )
let abs = abs_float
let sqrt = Stdlib.sqrt
let exp = Stdlib.exp
let log = Stdlib.log
let sin = Stdlib.sin
let cos = Stdlib.cos
let atan = Stdlib.atan
let tan = Stdlib.tan
let asin = Stdlib.asin
let acos = Stdlib.acos
let sinh = Stdlib.sinh
let cosh = Stdlib.cosh
let tanh = Stdlib.tanh
let log10 = Stdlib.log10
let atan2 = Stdlib.atan2
let hypot = Stdlib.hypot
let floor = Stdlib.floor
let ceil = Stdlib.ceil
let of_int = float_of_int
let to_int = int_of_float
let to_string = string_of_float
let is_nan (x : t) = x <> x
let compare (a : t) b = Stdlib.compare a b
let equal a b = compare a b = 0
let min (a : t) b = if is_nan a || a < b || (a = b && 1. /. a < 0.) then a else b
let max (a : t) b = if is_nan a || a > b || (a = b && 1. /. a > 0.) then a else b
let trunc x = if x < 0. then ceil x else floor x

let round x =
  let whole = trunc x in
  if abs (x -. whole) >= 0.5 then whole +. (if x < 0. then -1. else 1.) else whole

external fma : float -> float -> float -> float = "FLOAT_FMA"
external cbrt : float -> float = "FLOAT_CBRT"

let expm1 = Stdlib.expm1
let log1p = Stdlib.log1p
let acosh = Stdlib.acosh
let asinh = Stdlib.asinh
let atanh = Stdlib.atanh
let frexp = Stdlib.frexp
let ldexp = Stdlib.ldexp
let modf = Stdlib.modf
let classify_float = Stdlib.classify_float
let copy_sign = copysign
let of_string = float_of_string
let of_string_opt = float_of_string_opt
let quiet_nan = nan
let signaling_nan = nan
let exp2 x = 2. ** x
let erf (_ : t) = Internal.open_float "the error function"
let erfc x = erf x
let sign_bit x = InternalFloat.word x true < 0
let is_finite x = x -. x = 0.
let is_infinite x = abs x = infinity
let is_integer x = is_finite x && x = trunc x
let min_max a b = (min a b, max a b)
let min_num a b = if is_nan a then b else if is_nan b then a else min a b
let max_num a b = if is_nan a then b else if is_nan b then a else max a b
let min_max_num a b = (min_num a b, max_num a b)
let hash (x : t) = Hashtbl.hash x
let seeded_hash seed (x : t) = Hashtbl.seeded_hash seed x

let log2 x =
  let fraction, exponent = frexp x in
  if fraction = 0.5 then float (exponent - 1) else log x /. log 2.

let succ x =
  if is_nan x || x = infinity then x
  else if x = 0. then ldexp 1. (-1074)
  else Int64.float_of_bits ((if x > 0. then Int64.succ else Int64.pred) (Int64.bits_of_float x))

let pred x = -.succ (-.x)
let next_after x y = if x < y then succ x else if x > y then pred x else if is_nan x then x else y

(* External in OCaml: neg add sub mul div fma rem abs of_int to_int of_string classify_float pow
   sqrt cbrt exp exp2 log log10 log2 expm1 log1p cos sin tan acos asin atan atan2 hypot cosh sinh
   tanh acosh asinh atanh erf erfc trunc round ceil floor next_after copy_sign sign_bit frexp ldexp
   modf *)

(* Not supported: ArrayLabels *)
