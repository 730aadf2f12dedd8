(* The names that every program starts with. A function that is not recursive is expanded where
   it is used, here and in the other modules. A value that takes a call to make is made once, before
   the program starts. *)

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
external expm1 : float -> float = "FLOAT_EXPM1"
external log1p : float -> float = "FLOAT_LOG1P"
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

(* Beyond 1e100 the 1 under the root is lost, and the sum could overflow. *)
let acosh x =
  if x > 1e100 then log x +. log 2. else log1p (x -. 1. +. (sqrt (x -. 1.) *. sqrt (x +. 1.)))

let atanh x = copysign (log1p (abs_float x) -. log1p (-.abs_float x)) x /. 2.

let asinh x =
  let size = abs_float x in
  if size > 1e100 then copysign (acosh size) x
  else copysign (log1p (size +. (size *. (size /. (1. +. hypot 1. size))))) x

let copysign x y = if Float.sign_bit y then -.abs_float x else abs_float x

let ldexp x n =
  if n < -0x8000_0000 || n > 0x7FFF_FFFF then Internal.open_float "ldexp beyond C's range of int"
  else InternalFloat.scale x n

let modf x = (copysign (if Float.is_infinite x then 0. else x -. Float.trunc x) x, Float.trunc x)

let frexp x =
  let shift = if abs_float x < min_float then 64 else 0 in
  if x = 0. || not (Float.is_finite x) then (x, 0)
  else
    let n = ((InternalFloat.word (ldexp x shift) true asr 20) land 0x7FF) - 1022 - shift in
    (ldexp x (-n), n)

let classify_float x =
  if x <> x then FP_nan
  else if x = 0. then FP_zero
  else if abs_float x = infinity then FP_infinite
  else if abs_float x < min_float then FP_subnormal
  else FP_normal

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

let valid_float_lexem s = InternalFloat.with_dot s
let string_of_float x = InternalFloat.with_dot (InternalFloat.format 'g' 12 x)
let float_of_string_opt s = InternalFloat.parse s

let float_of_string s =
  match float_of_string_opt s with Some x -> x | None -> failwith "float_of_string"

let int_of_string_opt s =
  let n = if Internal.is_piece s then InternalWord.short_number s else -1 in
  if n >= 0 then Some n
  else match InternalWord.parse 63 s with Some n -> Some (Int64.to_int n) | None -> None

let int_of_string s =
  match int_of_string_opt s with Some n -> n | None -> failwith "int_of_string"

(* Formats *)

external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  = "identity"

let string_of_format (Stdlib_format (text, _, _)) = text

let ( ^^ ) (Stdlib_format (text, print, scan)) (Stdlib_format (text', print', scan')) =
  let both read read' ic =
    let give = read ic in
    let give' = read' ic in
    fun receiver -> give' (give receiver)
  in
  Stdlib_format
    ( text ^ "%," ^ text',
      (fun k ->
        print (fun write -> print' (fun write' -> k (fun sink -> write sink; write' sink)))),
      fun k -> scan (fun read -> scan' (fun read' -> k (both read read'))) )

(* Places in the source *)

let __FILE__ = Internal.open_string "a place in the source"
let __MODULE__ = Internal.open_string "a place in the source"
let __LOC__ = let each_use = "a place in the source" in Internal.open_string each_use
let __LINE__ = let each_use = "a place in the source" in Internal.open_int each_use
let __FUNCTION__ = __LOC__
let __POS__ = (__FILE__, __LINE__, __LINE__, __LINE__)
let __LOC_OF__ x = (__LOC__, x)
let __LINE_OF__ x = (__LINE__, x)
let __POS_OF__ x = (__POS__, x)

(* Output does nothing. *)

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
external print_bytes : bytes -> unit = "ignore"
external prerr_bytes : bytes -> unit = "ignore"
external flush : out_channel -> unit = "ignore"
external flush_all : unit -> unit = "ignore"
external set_binary_mode_out : out_channel -> bool -> unit = "ignore"

let stdout = Stdlib_stdout
let stderr = Stdlib_stderr
let output_char oc (_ : char) = InternalPrint.write oc
let output_string oc (_ : string) = InternalPrint.write oc
let output_bytes oc (_ : bytes) = InternalPrint.write oc
let output_byte oc (_ : int) = InternalPrint.write oc
let output_binary_int oc (_ : int) = InternalPrint.write oc

let output oc b start count =
  Internal.check_range start count (Bytes.length b) "output";
  InternalPrint.write oc

let output_substring oc s start count =
  Internal.check_range start count (String.length s) "output_substring";
  InternalPrint.write oc

let open_out (_ : string) =
  InternalIo.may_fail "whether a file can be opened";
  Stdlib_file (ref false, Internal.open_int "the order of channels")

let open_out_bin name = open_out name
let open_out_gen (_ : open_flag list) (_ : int) name = open_out name

let close_out = function
  | Stdlib_file (closed, _) -> closed := true
  | Stdlib_stdout | Stdlib_stderr -> Internal.unmodelled "a program that closes its own output"

let close_out_noerr oc = close_out oc
let seek_out (_ : out_channel) (_ : int) = InternalIo.may_fail "whether a channel can seek"
let pos_out (_ : out_channel) = Internal.open_int "the position of a channel"

let out_channel_length oc =
  seek_out oc 0;
  Internal.open_int "the length of a channel"

(* Input is a free choice. *)

external read_int : unit -> int = "READ_INT"
external set_binary_mode_in : in_channel -> bool -> unit = "ignore"

let stdin = InternalIo.channel (InternalIo.standard_input ())

let open_in (_ : string) =
  match InternalIo.file () with
  | Some text -> InternalIo.channel text
  | None -> raise (Sys_error (Internal.open_string "the system's message"))

let open_in_bin name = open_in name
let open_in_gen (_ : open_flag list) (_ : int) name = open_in name
let close_in (Stdlib_in_channel (_, _, closed)) = closed := true
let close_in_noerr ic = close_in ic

(* The standard input need not start at 0, and read_int does not move through its text. *)
let pos_in (_ : in_channel) = Internal.open_int "the position of a channel"

let seek_in ic (_ : int) =
  InternalIo.may_fail "whether a channel can seek";
  InternalIo.move ic (Internal.open_count "the position of a channel")

let in_channel_length (_ : in_channel) =
  InternalIo.may_fail "whether a channel can seek";
  Internal.open_count "the length of a channel"

let input_char ic =
  let c = InternalScan.next ic in
  InternalIo.move ic (InternalIo.position ic + 1);
  c

let input_byte ic = Char.code (input_char ic)

let input_line ic =
  if InternalIo.left ic = 0 then raise End_of_file;
  InternalScan.word_until '\n' max_int ic

let really_input_string ic count =
  Internal.check_length count Internal.max_string_length "Bytes.create";
  let s = if count = 0 then "" else InternalIo.take ic count in
  if String.length s < count then raise End_of_file;
  s

let input_binary_int ic = Int32.to_int (String.get_int32_be (really_input_string ic 4) 0)

let input ic b start count =
  Internal.check_range start count (Bytes.length b) "input";
  let s =
    if count = 0 then "" else InternalIo.take ic (InternalIo.some_of (min count (InternalIo.left ic)))
  in
  Bytes.blit_string s 0 b start (String.length s);
  String.length s

let really_input ic b start count =
  Internal.check_range start count (Bytes.length b) "really_input";
  for i = start to start + count - 1 do
    Bytes.set b i (input_char ic)
  done

let read_line () = input_line stdin
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())

(* To a proof, a run that has ended is one that goes on for ever. *)
let rec exit (status : int) =
  Internal.finish ();
  exit status

let at_exit (f : unit -> unit) = Internal.call_later f
let do_at_exit () = ()

(* External in OCaml: raise raise_notrace = <> < > <= >= compare == != not && & || or __LOC__
   __FILE__ __LINE__ __MODULE__ __POS__ __FUNCTION__ __LOC_OF__ __LINE_OF__ __POS_OF__ |> @@ ~- ~+
   succ pred + - * / mod land lor lxor lsl lsr asr ~-. ~+. +. -. *. /. ** sqrt exp log log10 expm1
   log1p cos sin tan acos asin atan atan2 hypot cosh sinh tanh acosh asinh atanh ceil floor
   abs_float copysign mod_float frexp ldexp modf float float_of_int truncate int_of_float
   classify_float int_of_char ignore int_of_string float_of_string fst snd ref ! := incr decr
   format_of_string *)

(* Not supported: output_value input_value unsafe_really_input LargeFile *)
