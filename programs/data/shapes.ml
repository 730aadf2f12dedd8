(* A variant with payloads, and a guard on each. *)
type shape = Square of int | Rectangle of { width : int; height : int } | Point
let valid = function Square s -> s > 0 | Rectangle r -> r.width > 0 && r.height > 0 | Point -> true
let perimeter = function Square s -> 4 * s | Rectangle { width; height } -> 2 * (width + height) | Point -> 0
let main s = if valid s && s <> Point then assert (perimeter s >= 4)
(* expect: safe *)
