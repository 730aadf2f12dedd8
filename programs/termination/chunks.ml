(* Cuts a list into pieces. The recursion is on a computed list, so the proof needs the type of drop. *)
let rec take n l = match l with x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
let rec drop n l = match l with _ :: rest when n > 0 -> drop (n - 1) rest | _ -> l
let rec chunks size l = if l = [] then [] else take size l :: chunks size (drop size l)
let main size (l : int list) = if size > 0 then chunks size l else []

(* termination: terminates by List.length l *)
(* expect: safe *)
