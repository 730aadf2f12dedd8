(* Whoever gives the seconds may keep the same minute going. *)
let rec ticks minutes seconds =
  if seconds > 0 then 1 + ticks minutes (seconds - 1)
  else if minutes > 0 then 1 + ticks (if Random.bool () then minutes else minutes - 1) (read_int ())
  else 0

let main minutes = ticks minutes 0

(* termination: diverges at line 2 *)
(* expect: safe *)
