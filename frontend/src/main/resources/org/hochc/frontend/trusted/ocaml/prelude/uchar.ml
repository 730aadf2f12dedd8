(* Unicode scalar values. *)

type t = Stdlib_uchar of int [@@abstract]
type utf_decode = { stdlib_decoded : t option; decoded_length : int } [@@abstract]

let min = Stdlib_uchar 0
let max = Stdlib_uchar 0x10FFFF
let bom = Stdlib_uchar 0xFEFF
let rep = Stdlib_uchar 0xFFFD
let is_valid n = (0 <= n && n <= 0xD7FF) || (0xE000 <= n && n <= 0x10FFFF)

let unsafe_of_int n =
  if not (is_valid n) then Internal.unmodelled "a Uchar.t that is no Unicode scalar value";
  Stdlib_uchar n

let to_int (Stdlib_uchar n) = n

let of_int n =
  if is_valid n then Stdlib_uchar n
  else invalid_arg (Printf.sprintf "%X is not an Unicode scalar value" n)

let succ (Stdlib_uchar n) =
  if n = 0x10FFFF then invalid_arg "U+10FFFF has no successor";
  Stdlib_uchar (if n = 0xD7FF then 0xE000 else n + 1)

let pred (Stdlib_uchar n) =
  if n = 0 then invalid_arg "U+0000 has no predecessor";
  Stdlib_uchar (if n = 0xE000 then 0xD7FF else n - 1)

let is_char (Stdlib_uchar n) = n < 256
let of_char c = Stdlib_uchar (Char.code c)
let unsafe_to_char (Stdlib_uchar n) = Char.unsafe_chr n

let to_char (Stdlib_uchar n) =
  if n > 255 then invalid_arg (Printf.sprintf "U+%04X is not a latin1 character" n);
  Char.unsafe_chr n

let equal (a : t) b = a = b
let compare (a : t) b = Stdlib.compare a b
let hash u = to_int u
let utf_8_byte_length u = String.length (InternalWord.utf_8 (to_int u))
let utf_16_byte_length u = if to_int u < 0x10000 then 2 else 4
let utf_decode n u = { stdlib_decoded = Some u; decoded_length = n }
let utf_decode_invalid n = { stdlib_decoded = None; decoded_length = n }
let utf_decode_is_valid d = Option.is_some d.stdlib_decoded
let utf_decode_uchar d = Option.value d.stdlib_decoded ~default:rep
let utf_decode_length d = d.decoded_length

(* Not supported: seeded_hash *)
