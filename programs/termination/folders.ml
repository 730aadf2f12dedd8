(* Each call is on a part of the argument, also inside List.map, so no solver is needed. *)
type entry = File of int | Folder of entry list

let rec size entry =
  match entry with
  | File bytes -> bytes
  | Folder entries -> List.fold_left ( + ) 0 (List.map size entries)

let main entry = size entry

(* termination: terminates by entry *)
(* expect: safe *)
