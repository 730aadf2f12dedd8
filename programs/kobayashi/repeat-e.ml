(* Counting up from zero reaches the count, and does not pass it. *)

let rec apply_times count step start =
  if count <> 0 then step (apply_times (count - 1) step start) else start

let main count = assert (count < apply_times count (fun k -> k + 1) 0)

(* expect: unsafe at 6:17 *)
