(* Strings that are compared with literals are told apart. *)
let parse = function "up" -> Some 1 | "down" -> Some (-1) | _ -> None
let main rising = assert (parse (if rising then "up" else "down") <> None)
(* expect: safe *)
