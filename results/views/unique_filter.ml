let rec distinct = function [] -> true | x :: r -> (not (List.mem x r)) && distinct r
let rec unique = function [] -> [] | x :: r -> x :: unique (List.filter (fun y -> y <> x) r)
let main (l : int list) = assert (distinct (unique l))
