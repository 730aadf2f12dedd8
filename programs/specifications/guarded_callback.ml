(* A callback is only ever given what its precondition allows. *)
let rec each_below visit n = if n > 0 then (visit (n - 1); each_below visit (n - 1))
[@@@assert "typeof(each_below) <: (visit:(i:{k:int | k >= 0}) -> unit) -> (n:int) -> unit"]
(* expect: safe *)
