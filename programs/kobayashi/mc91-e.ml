(* McCarthy's function is not 91 all the way to 102: one input fails. *)

let rec mccarthy n = if n <= 100 then n + 11 |> mccarthy |> mccarthy else n - 10

let main input = assert (input > 102 || mccarthy input = 91)

(* expect: unsafe at 5:17 *)
