(* What tables, maps and sets share. A table is a list of bindings, the latest first. *)

let order = "the order of a hash table"
let tree_order = "the order in which a map or a set is searched"
let changed = "a hash table that changes during an iteration over it"

(* A key that has changed since it was added may or may not be in the bucket where it is sought. *)
let is_found equal key (stored, _) = equal stored key && Internal.intact stored

let rec remove_first p = function
  | [] -> []
  | binding :: rest -> if p binding then rest else binding :: remove_first p rest

(* Comparing functions raises, but OCaml compares only the keys that share a bucket. *)
let check_comparable key bindings =
  if Internal.holds_functions key then
    try List.iter (fun (stored, _) -> ignore (compare stored key)) bindings
    with Invalid_argument _ -> Internal.unmodelled "functions in the keys of a hash table"

(* The bindings among which a key is sought. *)
let sought key bindings =
  check_comparable key bindings;
  if Internal.holds_state key then List.filter (is_found Internal.alike key) bindings else bindings

let without key bindings =
  check_comparable key bindings;
  if Internal.holds_state key then remove_first (is_found Internal.alike key) bindings
  else List.remove_assoc key bindings

(* OCaml's search for the first or the last asks about just those keys that are on its way. *)
let probe p key = if Internal.is_harmless p then p key else Internal.unmodelled tree_order

(* Keeps the bindings in their order, and changes or drops them in any order. *)
let filter_map_inplace f table =
  let numbered = List.mapi (fun i binding -> (i, binding)) table.stdlib_table in
  let change kept (i, (key, value)) =
    match f key value with None -> kept | Some value -> (i, (key, value)) :: kept
  in
  let visited = Internal.in_any_order order numbered in
  let kept =
    if Internal.leaves_alone f table.stdlib_table then List.fold_left change [] visited
    else Internal.fold_unchanged changed (fun () -> table.stdlib_table) change [] visited
  in
  table.stdlib_table <- List.map snd (List.sort (fun (i, _) (j, _) -> compare (i : int) j) kept)
