(* Values of one of two types. *)

type ('a, 'b) t = Left of 'a | Right of 'b

let left x = Left x
let right x = Right x
let is_left = function Left _ -> true | Right _ -> false
let is_right = function Left _ -> false | Right _ -> true
let fold ~left ~right = function Left x -> left x | Right x -> right x
let find_left = function Left x -> Some x | Right _ -> None
let find_right = function Left _ -> None | Right x -> Some x
let map ~left ~right = function Left x -> Left (left x) | Right x -> Right (right x)
let map_left f e = map ~left:f ~right:Fun.id e
let map_right f e = map ~left:Fun.id ~right:f e
let iter ~left ~right e : unit = fold ~left ~right e
let for_all ~left ~right e : bool = fold ~left ~right e

let equal ~left ~right (a : ('a, 'b) t) (b : ('a, 'b) t) =
  match (a, b) with Left x, Left y -> left x y | Right x, Right y -> right x y | _ -> false

let compare ~left ~right (a : ('a, 'b) t) (b : ('a, 'b) t) =
  match (a, b) with
  | Left x, Left y -> left x y
  | Right x, Right y -> right x y
  | Left _, Right _ -> -1
  | Right _, Left _ -> 1
