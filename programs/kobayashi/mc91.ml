(* Nested recursion: McCarthy's function is 91 on all numbers up to 101. *)

let rec mccarthy n = if n <= 100 then n + 11 |> mccarthy |> mccarthy else n - 10

let main input = assert (input > 101 || mccarthy input = 91)

(* expect: safe *)
