(* Values of one of two types. *)

type ('a, 'b) t = Left of 'a | Right of 'b

let left x = Left x
let right x = Right x
let is_left = function Left _ -> true | Right _ -> false
let is_right = function Left _ -> false | Right _ -> true
let fold ~left ~right = function Left x -> left x | Right x -> right x

(* Not supported: find_left find_right map_left map_right map iter for_all equal compare *)
