(* Floating-point numbers. *)

type t = float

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

(* Not supported: fma succ pred is_finite is_infinite is_integer of_string of_string_opt
   classify_float cbrt exp2 log2 expm1 log1p acosh asinh atanh erf erfc next_after copy_sign
   sign_bit frexp ldexp modf min_max min_num max_num min_max_num hash Array *)
