(* An insertion that drops duplicates shortens the list. *)
let rec insert x = function
  | [] -> [ x ]
  | y :: rest as all -> if x = y then all else if x < y then x :: all else y :: insert x rest
let sort xs = List.fold_right insert xs []
let main (xs : int list) = assert (List.length (sort xs) = List.length xs)
(* expect: unsafe at 6:27 *)
