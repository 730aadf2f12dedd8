let rec down n = if n <= 0 then [] else Random.int n + n :: down (n / 2)
let main n = match down n with [] -> () | x :: r -> List.iter (fun y -> assert (y <= x)) r
