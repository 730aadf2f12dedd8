(* The bits and the text of floats. *)

external word : float -> bool -> int = "FLOAT_WORD"
external of_words : int -> int -> float = "FLOAT_OF_WORDS"
external parse_or : string -> float -> float = "FLOAT_OF_STRING"
external format : char -> int -> float -> string = "FLOAT_FORMAT"
external scale : float -> int -> float = "FLOAT_SCALE"

let with_dot s =
  if String.for_all (function '0' .. '9' | '-' -> true | _ -> false) s then s ^ "." else s

(* A text is no number if it gives back whatever default it is offered. *)
let parse text =
  let x = parse_or text 0. in
  if x = 0. && parse_or text 1. = 1. then None else Some x
