(* Characters. *)

type t = char

external code : char -> int = "CHAR_CODE"

let chr n =
  if n < 0 || n > 255 then invalid_arg "Char.chr";
  Internal.char_of_code n

let lowercase_ascii c = match c with 'A' .. 'Z' -> Internal.char_of_code (code c + 32) | _ -> c
let uppercase_ascii c = match c with 'a' .. 'z' -> Internal.char_of_code (code c - 32) | _ -> c
let equal (a : t) b = a = b
let compare a b = code a - code b

let escaped = function
  | '\'' -> "\\'"
  | '\\' -> "\\\\"
  | '\n' -> "\\n"
  | '\t' -> "\\t"
  | '\r' -> "\\r"
  | '\b' -> "\\b"
  | ' ' .. '~' as c -> Internal.string_of_char c
  | c -> "\\" ^ InternalPrint.pad_zeros 3 (string_of_int (code c))

let unsafe_chr n =
  if n < 0 || n > 255 then Internal.unmodelled "a character whose code is out of range";
  Internal.char_of_code n

let lowercase c =
  match c with
  | '\192' .. '\214' | '\216' .. '\222' -> Internal.char_of_code (code c + 32)
  | _ -> lowercase_ascii c

let uppercase c =
  match c with
  | '\224' .. '\246' | '\248' .. '\254' -> Internal.char_of_code (code c - 32)
  | _ -> uppercase_ascii c

let hash (c : t) = Hashtbl.hash c
let seeded_hash seed (c : t) = Hashtbl.seeded_hash seed c

(* External in OCaml: code unsafe_chr *)
