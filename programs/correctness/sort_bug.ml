let rec sorted = function a :: (b :: _ as rest) -> a <= b && sorted rest | _ -> true

let insert x l =
  match l with y :: rest when y < x -> y :: x :: rest | _ -> x :: l

let main (xs : int list) = assert (sorted (List.fold_right insert xs []))
(* expect: unsafe at 6:27 *)
