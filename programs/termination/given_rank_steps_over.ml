(* An odd square is stepped over. The rank is refused, and the search finds the run. *)
let rec fill side area = if area = side * side then 0 else 1 + fill side (area + 2)
[@@rank "side * side - area"]

let main side = fill side 0

(* termination: diverges at line 2 *)
(* expect: safe *)
