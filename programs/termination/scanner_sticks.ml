(* Only the last case moves on. *)
let count text =
  let pos = ref 0 and seen = ref 0 and in_comment = ref false in
  while !pos < String.length text do
    match text.[!pos] with
    | '#' -> in_comment := true
    | '\n' -> in_comment := false
    | _ ->
        if not !in_comment then incr seen;
        incr pos
  done;
  !seen

let main text = count text

(* termination: diverges at line 4 *)
(* expect: safe *)
