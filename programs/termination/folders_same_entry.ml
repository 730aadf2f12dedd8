(* The closure measures the folder itself, and not its own argument. *)
type entry = File of int | Folder of entry list

let rec size entry =
  match entry with
  | File bytes -> bytes
  | Folder entries -> List.fold_left (fun sum _ -> sum + size entry) 0 entries

let main entry = size entry

(* termination: diverges at line 4 *)
(* expect: safe *)
