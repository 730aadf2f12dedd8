(* Each recursive call builds a deeper closure, so the functions cannot be
   listed. *)

let rec climb step level =
  if level < 0 then climb (climb step) (step level) else step level

let main start =
  let reached = climb (fun k -> k + 1) start in
  assert (0 <= reached)

(* expect: safe *)
