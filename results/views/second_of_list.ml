let rec pairs n = if n <= 0 then [] else n :: -n :: pairs (n - 1)
let main n = match pairs n with a :: b :: _ -> assert (a + b = 0) | [ _ ] -> assert false | [] -> ()
