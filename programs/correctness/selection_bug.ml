(* When a smaller element turns up, the old candidate is dropped. *)
let rec extract best others = function
  | [] -> (best, others)
  | x :: rest when x < best -> extract x others rest
  | x :: rest -> extract best (x :: others) rest

let rec sort = function
  | [] -> []
  | x :: rest ->
      let least, others = extract x [] rest in
      least :: sort others

let copies v = List.fold_left (fun n x -> if x = v then n + 1 else n) 0
let main (v : int) xs = assert (copies v (sort xs) = copies v xs)
(* expect: unsafe at 14:24 *)
