let log = Array.make 20 ""
let used = ref 0
let record line = log.(!used) <- line; incr used
let clear () = used := 0

(* expect: record unsafe; clear safe *)
