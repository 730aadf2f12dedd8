(* What the library is built from. Programs cannot name this module. A symbol in capitals is a
   primitive of the core language, which does not check its operands. *)

external fail : exn -> 'a = "fail_check"
external divide : int -> int -> int = "DIVIDE"
external modulo : int -> int -> int = "MODULO"
external array_make : int -> 'a -> 'a array = "ARRAY_MAKE"
external array_get : 'a array -> int -> 'a = "ARRAY_GET"
external array_set : 'a array -> int -> 'a -> unit = "ARRAY_SET"
external string_get : string -> int -> char = "STRING_GET"
external string_make : int -> char -> string = "STRING_MAKE"
external string_sub : string -> int -> int -> string = "STRING_SUB"
external char_of_code : int -> char = "CHAR_OF_CODE"
external random_int : int -> int = "RANDOM_INT"
external channel : unit -> out_channel = "identity"

(* Whether compare gives 0. Unless floats or functions can be met, that is just equality. *)
external alike : 'a -> 'a -> bool = "alike"

let implies premise conclusion = (not premise) || conclusion

let check_index i length =
  if i < 0 || i >= length then fail (Invalid_argument "index out of bounds")

let tabulate n f =
  if n = 0 then [||]
  else
    let a = array_make n (f 0) in
    for i = 1 to n - 1 do
      array_set a i (f i)
    done;
    a

let rec first_index p s i =
  if i >= String.length s || p (string_get s i) then i else first_index p s (i + 1)

let check_range start count length name =
  if start < 0 || count < 0 || start + count > length then invalid_arg name

(* Insertion gives the result of OCaml's merge sort for any total order, by other comparisons. *)
let rec insert compare x = function
  | [] -> [ x ]
  | y :: rest as all -> if compare x y <= 0 then x :: all else y :: insert compare x rest

let rec drop_repeats compare = function
  | [] -> []
  | x :: rest -> (
      match rest with
      | y :: _ when compare x y = 0 -> drop_repeats compare rest
      | _ -> x :: drop_repeats compare rest)

let digit_value c =
  match c with
  | '0' .. '9' -> Char.code c - 48
  | 'a' .. 'f' -> Char.code c - 87
  | 'A' .. 'F' -> Char.code c - 55
  | _ -> 16

(* Goes on from the number n with the digits from position i on. *)
let rec read_digits s i base n =
  if i = String.length s then Some n
  else if string_get s i = '_' then read_digits s (i + 1) base n
  else
    let d = digit_value (string_get s i) in
    if d >= base then None else read_digits s (i + 1) base ((n * base) + d)

(* The conversions of sprintf. *)

external decimal : int -> string = "STRING_OF_INT"
external format_float : char -> int -> float -> string = "FLOAT_FORMAT"

let append a b c = a ^ b ^ c
let truth b = string_of_bool b
let string_of_char c = string_make 1 c
let quoted_string s = "\"" ^ String.escaped s ^ "\""
let quoted_char c = "'" ^ Char.escaped c ^ "'"
let signed plus s = if string_get s 0 = '-' then s else plus ^ s
let filling width c s = string_make (max 0 (width - String.length s)) c
let pad_left width s = filling width ' ' s ^ s
let pad_right width s = s ^ filling width ' ' s

let pad_zeros width s =
  match string_get s 0 with
  | '-' | '+' | ' ' -> string_sub s 0 1 ^ filling width '0' s ^ string_sub s 1 (String.length s - 1)
  | _ -> filling width '0' s ^ s

let rec digits bits alphabet n =
  let last = string_sub alphabet (n land ((1 lsl bits) - 1)) 1 in
  if n lsr bits = 0 then last else digits bits alphabet (n lsr bits) ^ last
