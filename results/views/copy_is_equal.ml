let steps = ref 0
let rec copy = function [] -> [] | x :: r -> incr steps; x :: copy r
let main (l : int list) = let c = copy l in assert (!steps >= 0 && c = l)
