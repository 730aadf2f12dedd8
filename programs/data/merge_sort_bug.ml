(* A split that loses the odd element shortens the list. *)
let rec split = function
  | x :: y :: rest -> let a, b = split rest in (x :: a, y :: b)
  | short -> ([], [])
let rec merge a b =
  match (a, b) with
  | [], rest | rest, [] -> rest
  | x :: a', y :: b' -> if x <= y then x :: merge a' b else y :: merge a b'
let rec sort = function
  | ([] | [ _ ]) as short -> short
  | xs -> let a, b = split xs in merge (sort a) (sort b)
let main (xs : int list) = assert (List.length (sort xs) = List.length xs)
(* expect: unsafe at 12:27 *)
