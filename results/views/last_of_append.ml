let rec last d = function [] -> d | x :: r -> last x r
let main x l = let log = ref l in log := !log @ [ x ]; assert (last 0 !log = x)
