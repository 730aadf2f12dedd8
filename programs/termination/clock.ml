(* Counts down. The seconds start again whenever a minute is over, so the rank is a pair. *)
let rec ticks minutes seconds =
  if seconds > 0 then 1 + ticks minutes (seconds - 1)
  else if minutes > 0 then 1 + ticks (minutes - 1) (read_int ())
  else 0

let main minutes = ticks minutes 0

(* termination: terminates by (minutes, seconds) *)
(* expect: safe *)
