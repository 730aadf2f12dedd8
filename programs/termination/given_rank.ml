(* A rank that is given is checked, and no other is searched for. *)
let rec fill side area = if area >= side * side then 0 else 1 + fill side (area + 1)
[@@rank "side * side - area"]

let main side = fill side 0

(* termination: terminates by side * side - area *)
(* expect: safe *)
