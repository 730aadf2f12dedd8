(* What tables, maps and sets share. A table is a list of bindings, the latest first. *)

let order = "the order of a hash table"
let tree_order = "the order in which a map or a set is searched"
let changed = "a hash table that changes during an iteration over it"

(* A key that has changed since it was added may or may not be in the bucket where it is sought. *)
let is_found equal key (stored, _) = equal stored key && Internal.intact stored

(* A table that grows, or is rebuilt, hashes all its keys again, as they are then. *)
let rehash bindings =
  if Internal.holds_state bindings then
    List.iter (fun (stored, _) -> ignore (Internal.intact stored)) bindings

let note_keys key bindings =
  if Internal.holds_state key then begin
    ignore (Internal.intact key);
    rehash bindings
  end

let rec remove_first p = function
  | [] -> []
  | binding :: rest -> if p binding then rest else binding :: remove_first p rest

(* Comparing functions raises, but OCaml compares only the keys that share a bucket. The hash of a
   closure depends on all that it has captured, which may have changed. *)
let check_comparable key bindings =
  if Internal.holds_functions key then
    if not (List.is_empty bindings) then Internal.unmodelled "functions in the keys of a hash table"

(* The bindings among which a key is sought. *)
let sought key bindings =
  check_comparable key bindings;
  if Internal.holds_state key then List.filter (is_found Internal.alike key) bindings else bindings

let without key bindings =
  check_comparable key bindings;
  if Internal.holds_state key then remove_first (is_found Internal.alike key) bindings
  else List.remove_assoc key bindings

(* Whether two keys surely have the same contents, bit for bit, and so the same hash. *)
let is_copy a b =
  if Internal.holds_functions a then a == b
  else Internal.alike a b && Internal.canonical a && Internal.canonical b

(* Whether it surely makes no difference which of two keys is kept. *)
let is_same a b = if Internal.holds_state a then a == b else is_copy a b

(* Work that compares other keys than OCaml would, which must make no difference. *)
let effects = "a comparison of keys that raises, has effects or may not end"

let quietly compare work =
  if Internal.is_total compare then work ()
  else if not (Internal.ends compare) then Internal.unmodelled effects
  else if Internal.only_reads compare then try work () with _ -> Internal.unmodelled effects
  else Internal.unmodelled effects

(* OCaml hashes the keys again when a table grows, so a hash must change nothing outside itself. It
   is called here because it may fail. If what it reads can change, it must end in every state. *)
let try_hash hash key =
  let what = "a hash function that reads mutable state" in
  if Internal.is_steady "a hash" hash then begin
    if Internal.holds_state key then Internal.must_end what hash;
    ignore (hash key)
  end
  else if Internal.only_reads hash then (Internal.must_end what hash; ignore (hash key))
  else if Internal.is_free hash then ignore (hash key)
  else Internal.unmodelled "a hash function with effects"

(* Whether a table with an equality and a hash of its own finds a key that it has. *)
let matches equal hash key stored =
  let lawless = "a hash table whose equality and hash may not agree" in
  let found =
    if Internal.is_equality equal then equal key stored
    else if Internal.is_free equal then Internal.open_bool lawless
    else
      quietly equal (fun () -> equal key stored)
      && Internal.intact stored
      && (is_copy key stored || hash key = hash stored || Internal.open_bool lawless)
  in
  if Internal.is_steady "a hash" hash then found
  else found && Internal.open_bool "a hash function whose result may change"

(* Maps and sets. A search of a tree finds what a search of all its keys does, whatever its shape,
   if the lesser keys come first, and then at most one that is equal. Where that is not so, a search
   may end anywhere. *)

let disorder = "a map or a set whose comparison is no order"
let by_chance () = Internal.open_bool disorder

let rec rises compare key least = function
  | [] -> true
  | k :: rest ->
      let side = Stdlib.compare (compare k key) 0 in
      side >= least
      && side = Stdlib.compare 0 (compare key k)
      && rises compare key (if side < 0 then side else 1) rest

let rec any_of what = function
  | [] -> None
  | x :: rest -> if Internal.open_bool what then Some x else any_of what rest

(* The outcome of a test that compares some keys. If the comparison may not end, a run cannot go on,
   and a proof knows no order. It must then show that no two of the keys make it raise. One way
   through compares none, so a comparison that never ends hides nothing that comes after. *)
let passes compare keys test =
  if Internal.is_free compare then false
  else if Internal.ends compare then quietly compare test
  else if Internal.only_reads compare then begin
    Internal.stop effects;
    (match (any_of effects (keys ()), any_of effects (keys ())) with
    | Some a, Some b -> ( try ignore (compare a b) with _ -> Internal.unmodelled effects)
    | _ -> ());
    false
  end
  else Internal.unmodelled effects

let is_placed compare key = function
  | [] -> true
  | keys -> passes compare (fun () -> key :: keys) (fun () -> rises compare key (-1) keys)

let rec ascends compare = function
  | [] -> true
  | key :: later ->
      rises compare key (-1) later
      && List.for_all (fun k -> compare key k < 0) later
      && ascends compare later

(* An operation on two trees cuts each at the keys of the other, so both must be in order. *)
let in_order compare a b =
  match (a, b) with
  | ([] | [ _ ]), ([] | [ _ ]) -> true
  | _ -> passes compare (fun () -> a @ b) (fun () -> ascends compare a && ascends compare b)

(* A key, or the one among some others that is equal to it. *)
let either_of compare key keys =
  if Internal.is_free compare then key
  else if not (Internal.ends compare) then Option.value (any_of effects keys) ~default:key
  else
    match List.find_opt (fun k -> compare key k = 0) keys with
    | Some k when (not (is_same k key)) && Internal.open_bool "which of two equal keys is kept" -> k
    | _ -> key

let rec first_of p = function
  | [] -> None
  | x :: rest ->
      if not (p x) then first_of p rest
      else if List.for_all p rest then Some x
      else any_of "a search with a predicate that is not monotonic" (x :: List.filter p rest)

(* OCaml's search for the first or the last asks once about each key that is on its way, and gives
   one for which the answer was yes. Where that matters, only a proof goes on. *)
let search p key_of = function
  | [] -> None
  | items ->
      if Internal.is_total p then first_of (fun x -> p (key_of x)) items
      else begin
        Internal.stop tree_order;
        let ask found x = if Internal.open_bool tree_order && p (key_of x) then Some x else found in
        List.fold_left ask None (Internal.in_any_order tree_order items)
      end

(* Keeps the bindings in their order, and changes or drops them in any order. What the table holds
   between two calls of f is not modelled, so f may neither look at it nor raise. *)
let filter_map_inplace f table =
  let half_done () =
    if List.length table.stdlib_table > 1 then Internal.unmodelled "a table that is half filtered"
  in
  if not (Internal.never_reads f table.stdlib_table) then half_done ();
  let numbered = List.mapi (fun i binding -> (i, binding)) table.stdlib_table in
  let change kept (i, (key, value)) =
    match f key value with
    | None -> kept
    | Some value -> (i, (key, value)) :: kept
    | exception e -> half_done (); Internal.reraise e
  in
  let visited = Internal.in_any_order order numbered in
  let kept =
    if Internal.leaves_alone f table.stdlib_table then List.fold_left change [] visited
    else Internal.fold_unchanged changed (fun () -> table.stdlib_table) change [] visited
  in
  table.stdlib_table <- List.map snd (List.sort (fun (i, _) (j, _) -> compare (i : int) j) kept)
