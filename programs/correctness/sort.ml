let rec sorted = function a :: (b :: _ as rest) -> a <= b && sorted rest | _ -> true

let rec insert x l =
  match l with y :: rest when y < x -> y :: insert x rest | _ -> x :: l

let main (xs : int list) = assert (sorted (List.fold_right insert xs []))
(* expect: safe *)
