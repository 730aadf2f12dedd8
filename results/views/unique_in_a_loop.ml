let rec distinct = function [] -> true | x :: r -> (not (List.mem x r)) && distinct r
let main (l : int list) =
  let seen = ref [] in
  List.iter (fun x -> if not (List.mem x !seen) then seen := x :: !seen) l;
  assert (distinct !seen)
