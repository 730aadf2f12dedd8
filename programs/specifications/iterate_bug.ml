(* A step that may stand still breaks the specification. *)
let rec iterate step n x = if n <= 0 then x else iterate step (n - 1) (step x)
[@@@assert "typeof(iterate) <: (step:(a:int) -> {b:int | b >= a}) -> (n:{k:int | k >= 0}) -> (x:int) -> {r:int | r >= x + n}"]
(* expect: unsafe at 3:0 *)
