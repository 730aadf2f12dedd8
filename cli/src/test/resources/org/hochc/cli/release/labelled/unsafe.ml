let rec down n = if n = 0 then assert (Random.bool ()) else (down (n - 1); ())
let main () = down 100
(* expect: unsafe at 1:31 *)
