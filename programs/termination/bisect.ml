(* The greatest number up to n whose double is at most the goal. The middle is rounded up, so each
   call leaves a shorter range. *)
let rec search goal lo hi =
  if lo >= hi then lo
  else
    let mid = (lo + hi + 1) / 2 in
    if 2 * mid <= goal then search goal mid hi else search goal lo (mid - 1)

let main goal n = search goal 0 n

(* termination: terminates by hi - lo *)
(* expect: safe *)
