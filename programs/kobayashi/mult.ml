(* Multiplication by repeated addition: a linear invariant is enough to show
   that a square is at least its root. *)

let rec times factor count =
  if factor > 0 && count > 0 then times factor (count - 1) + factor else 0

let main root = assert (times root root >= root)

(* expect: safe *)
