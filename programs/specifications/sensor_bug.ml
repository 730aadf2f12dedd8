(* A contract that allows the limit itself allows an index out of bounds. *)
external read_level : int -> int = "read_level"
[@@@rtype "read_level :: (limit:{l:int | l > 0}) -> {r:int | 0 <= r && r <= limit}"]
let main size = if size > 0 then (Array.make size 0).(read_level size) <- 1
(* expect: unsafe at 4:33 *)
