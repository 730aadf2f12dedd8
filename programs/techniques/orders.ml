(* Guessed cases on which argument is the greater: a page is as long as the
   shorter of its size and the list, a comparison that the program never makes. *)
let rec page size = function
  | line :: rest when size > 0 -> line :: page (size - 1) rest
  | _ -> []

let rec after size = function
  | _ :: rest when size > 0 -> after (size - 1) rest
  | lines -> lines

let main size (lines : int list) =
  assert (List.length (page size lines) + List.length (after size lines) = List.length lines)

(* expect: safe *)
