(* Pieces of size 0 never use the list up. *)
let rec take n l = match l with x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
let rec drop n l = match l with _ :: rest when n > 0 -> drop (n - 1) rest | _ -> l
let rec chunks size l = if l = [] then [] else take size l :: chunks size (drop size l)
let main size (l : int list) = if size >= 0 then chunks size l else []

(* termination: diverges at line 4 *)
(* expect: safe *)
