(* The names that every program starts with. A function that is not recursive is expanded where
   it is used, here and in the other modules. *)

external raise : exn -> 'a = "raise"
external raise_notrace : exn -> 'a = "raise"

let failwith message = raise (Failure message)
let invalid_arg message = raise (Invalid_argument message)

external ( = ) : 'a -> 'a -> bool = "EQUAL"
external ( <> ) : 'a -> 'a -> bool = "NOT_EQUAL"
external ( < ) : 'a -> 'a -> bool = "LESS"
external ( <= ) : 'a -> 'a -> bool = "LESS_EQUAL"
external ( > ) : 'a -> 'a -> bool = "GREATER"
external ( >= ) : 'a -> 'a -> bool = "GREATER_EQUAL"
external compare : 'a -> 'a -> int = "COMPARE"
external ( == ) : 'a -> 'a -> bool = "SAME"

let ( != ) a b = not (a == b)
let min a b = if a <= b then a else b
let max a b = if a >= b then a else b

external not : bool -> bool = "NOT"
external ( && ) : bool -> bool -> bool = "and"
external ( & ) : bool -> bool -> bool = "and"
external ( || ) : bool -> bool -> bool = "or"
external ( or ) : bool -> bool -> bool = "or"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "pipe"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "apply"
external ignore : 'a -> unit = "ignore"

let fst (a, _) = a
let snd (_, b) = b
let rec ( @ ) xs ys = match xs with [] -> ys | x :: rest -> x :: (rest @ ys)

(* Integers *)

external ( ~- ) : int -> int = "NEGATE"
external ( ~+ ) : int -> int = "identity"
external ( + ) : int -> int -> int = "ADD"
external ( - ) : int -> int -> int = "SUBTRACT"
external ( * ) : int -> int -> int = "MULTIPLY"

let ( / ) a b =
  if b = 0 then Internal.fail Division_by_zero;
  Internal.divide a b

let ( mod ) a b =
  if b = 0 then Internal.fail Division_by_zero;
  Internal.modulo a b

let succ n = n + 1
let pred n = n - 1
let abs n = if n >= 0 then n else -n
let max_int = 4611686018427387903
let min_int = -4611686018427387904

external ( land ) : int -> int -> int = "BIT_AND"
external ( lor ) : int -> int -> int = "BIT_OR"
external ( lxor ) : int -> int -> int = "BIT_XOR"
external ( lsl ) : int -> int -> int = "SHIFT_LEFT"
external ( asr ) : int -> int -> int = "SHIFT_RIGHT"
external ( lsr ) : int -> int -> int = "SHIFT_RIGHT_LOGICAL"

let lnot n = -1 - n

(* References *)

external ref : 'a -> 'a ref = "CELL_NEW"
external ( ! ) : 'a ref -> 'a = "CELL_GET"
external ( := ) : 'a ref -> 'a -> unit = "CELL_SET"

let incr r = r := !r + 1
let decr r = r := !r - 1

(* Floats *)

external ( ~-. ) : float -> float = "FLOAT_NEGATE"
external ( ~+. ) : float -> float = "identity"
external ( +. ) : float -> float -> float = "FLOAT_ADD"
external ( -. ) : float -> float -> float = "FLOAT_SUBTRACT"
external ( *. ) : float -> float -> float = "FLOAT_MULTIPLY"
external ( /. ) : float -> float -> float = "FLOAT_DIVIDE"
external ( ** ) : float -> float -> float = "FLOAT_POWER"
external mod_float : float -> float -> float = "FLOAT_MODULO"
external abs_float : float -> float = "FLOAT_ABS"
external sqrt : float -> float = "FLOAT_SQRT"
external exp : float -> float = "FLOAT_EXP"
external log : float -> float = "FLOAT_LOG"
external sin : float -> float = "FLOAT_SIN"
external cos : float -> float = "FLOAT_COS"
external atan : float -> float = "FLOAT_ATAN"
external tan : float -> float = "FLOAT_TAN"
external asin : float -> float = "FLOAT_ASIN"
external acos : float -> float = "FLOAT_ACOS"
external sinh : float -> float = "FLOAT_SINH"
external cosh : float -> float = "FLOAT_COSH"
external tanh : float -> float = "FLOAT_TANH"
external log10 : float -> float = "FLOAT_LOG10"
external atan2 : float -> float -> float = "FLOAT_ATAN2"
external hypot : float -> float -> float = "FLOAT_HYPOT"
external floor : float -> float = "FLOAT_FLOOR"
external ceil : float -> float = "FLOAT_CEIL"
external float : int -> float = "FLOAT_OF_INT"
external float_of_int : int -> float = "FLOAT_OF_INT"
external truncate : float -> int = "INT_OF_FLOAT"
external int_of_float : float -> int = "INT_OF_FLOAT"

let infinity = 1e999
let neg_infinity = -1e999
let nan = 0. /. 0.
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16

(* Characters and strings *)

external ( ^ ) : string -> string -> string = "STRING_CONCAT"
external int_of_char : char -> int = "CHAR_CODE"
external string_of_int : int -> string = "STRING_OF_INT"

let char_of_int n =
  if n < 0 || n > 255 then invalid_arg "char_of_int";
  Internal.char_of_code n

let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None

let bool_of_string s =
  match bool_of_string_opt s with Some b -> b | None -> invalid_arg "bool_of_string"

let string_of_float x =
  let s = Internal.format_float 'g' 12 x in
  if String.for_all (function '0' .. '9' | '-' -> true | _ -> false) s then s ^ "." else s

let int_of_string_opt s =
  let at i = if i < String.length s then Internal.string_get s i else ' ' in
  let sign = if at 0 = '-' || at 0 = '+' then 1 else 0 in
  let base =
    match (at sign, at (sign + 1)) with
    | '0', ('x' | 'X') -> 16
    | '0', ('o' | 'O') -> 8
    | '0', ('b' | 'B') -> 2
    | '0', ('u' | 'U') -> 10
    | _ -> 0
  in
  let start, base = if base = 0 then (sign, 10) else (sign + 2, base) in
  let signed n = if at 0 = '-' then -n else n in
  match Internal.read_digits s start base 0 with
  | Some n when Internal.digit_value (at start) < base ->
      if min_int <= signed n && signed n <= max_int then Some (signed n)
      else if start > sign && n / 2 <= max_int then Some (signed (n + (2 * min_int)))
      else None
  | _ -> None

let int_of_string s =
  match int_of_string_opt s with Some n -> n | None -> failwith "int_of_string"

(* Input is a free choice, and output does nothing. *)

external read_int : unit -> int = "READ_INT"
external print_char : char -> unit = "ignore"
external print_string : string -> unit = "ignore"
external print_int : int -> unit = "ignore"
external print_float : float -> unit = "ignore"
external print_endline : string -> unit = "ignore"
external print_newline : unit -> unit = "ignore"
external prerr_char : char -> unit = "ignore"
external prerr_string : string -> unit = "ignore"
external prerr_int : int -> unit = "ignore"
external prerr_float : float -> unit = "ignore"
external prerr_endline : string -> unit = "ignore"
external prerr_newline : unit -> unit = "ignore"
external output_char : out_channel -> char -> unit = "ignore"
external output_string : out_channel -> string -> unit = "ignore"
external flush : out_channel -> unit = "ignore"
external flush_all : unit -> unit = "ignore"

(* A run that has ended fails no more than one that goes on for ever. *)
let rec exit (status : int) = exit status
let stdout = Internal.channel ()
let stderr = Internal.channel ()

(* Not supported: __LOC__ __FILE__ __LINE__ __MODULE__ __POS__ __FUNCTION__ __LOC_OF__ __LINE_OF__
   __POS_OF__ expm1 log1p acosh asinh atanh copysign frexp ldexp modf classify_float
   float_of_string_opt float_of_string stdin print_bytes prerr_bytes read_line read_int_opt
   read_float_opt read_float open_out open_out_bin open_out_gen output_bytes output output_substring
   output_byte output_binary_int output_value seek_out pos_out out_channel_length close_out
   close_out_noerr set_binary_mode_out open_in open_in_bin open_in_gen input_char input_line input
   really_input really_input_string input_byte input_binary_int input_value seek_in pos_in
   in_channel_length close_in close_in_noerr set_binary_mode_in string_of_format format_of_string ^^
   at_exit valid_float_lexem unsafe_really_input do_at_exit *)
