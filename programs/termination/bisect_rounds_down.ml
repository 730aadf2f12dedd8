(* The middle of two neighbours is the lower one, so the range stays as it is. *)
let rec search goal lo hi =
  if lo >= hi then lo
  else
    let mid = (lo + hi) / 2 in
    if 2 * mid <= goal then search goal mid hi else search goal lo (mid - 1)

let main goal n = search goal 0 n

(* termination: diverges at line 2 *)
(* expect: safe *)
