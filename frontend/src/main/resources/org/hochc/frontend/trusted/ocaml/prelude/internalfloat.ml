(* The bits and the text of floats. *)

external word : float -> bool -> int = "FLOAT_WORD"
external of_words : int -> int -> float = "FLOAT_OF_WORDS"
external of_valid_string : string -> float = "FLOAT_OF_STRING"
external format : char -> int -> float -> string = "FLOAT_FORMAT"
external scale : float -> int -> float = "FLOAT_SCALE"

let with_dot s =
  if String.for_all (function '0' .. '9' | '-' -> true | _ -> false) s then s ^ "." else s

(* C's strtod on the whole string, once the underscores are gone. *)
let parse text =
  let s = String.lowercase_ascii (String.concat "" (String.split_on_char '_' text)) in
  let s =
    Internal.rest_of s (Internal.first_index (fun c -> c <> ' ' && (c < '\t' || c > '\r')) s 0)
  in
  let at i = if i < String.length s then Internal.string_get s i else ' ' in
  let after_sign i = if at i = '-' || at i = '+' then i + 1 else i in
  let after_digits base i = Internal.first_index (fun c -> Internal.digit_value c >= base) s i in
  let start = after_sign 0 in
  let hexadecimal = at start = '0' && at (start + 1) = 'x' in
  let base, first, letter = if hexadecimal then (16, start + 2, 'p') else (10, start, 'e') in
  let point = after_digits base first in
  let stop = if at point = '.' then after_digits base (point + 1) else point in
  let exponent = after_sign (stop + 1) in
  match Internal.rest_of s start with
  | "inf" | "infinity" -> Some (if at 0 = '-' then neg_infinity else infinity)
  | "nan" -> Some nan
  | name when String.starts_with ~prefix:"nan(" name -> Internal.unmodelled "a nan with a payload"
  | _ when point = first && stop <= point + 1 -> None
  | _ when stop = String.length s -> Some (of_valid_string (if hexadecimal then s ^ "p0" else s))
  | _ when at stop = letter && exponent < String.length s
           && after_digits 10 exponent = String.length s ->
      Some (of_valid_string s)
  | _ -> None
