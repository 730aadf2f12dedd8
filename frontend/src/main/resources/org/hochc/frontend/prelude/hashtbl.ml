(* Tables, as association lists with the latest binding first. Hashes and the order of an iteration
   are left open. *)

type ('k, 'v) t = { mutable stdlib_table : ('k * 'v) list } [@@abstract]

type statistics = {
    num_bindings : int;
    num_buckets : int;
    max_bucket_length : int;
    bucket_histogram : int array;
  }

let create ?random:(_ : bool option) (_ : int) = { stdlib_table = [] }
let copy table = { stdlib_table = table.stdlib_table }
let rebuild ?random:(_ : bool option) table = copy table
let clear table = table.stdlib_table <- []
let reset table = clear table
let length table = List.length table.stdlib_table

let add table key value =
  if Internal.holds_state key then ignore (Internal.intact key);
  table.stdlib_table <- (key, value) :: table.stdlib_table

let find table key = List.assoc key (InternalTable.sought key table.stdlib_table)
let find_opt table key = List.assoc_opt key (InternalTable.sought key table.stdlib_table)
let mem table key = List.mem_assoc key (InternalTable.sought key table.stdlib_table)
let remove table key = table.stdlib_table <- InternalTable.without key table.stdlib_table

let replace table key value =
  if Internal.holds_state key then ignore (Internal.intact key);
  table.stdlib_table <- (key, value) :: InternalTable.without key table.stdlib_table

let find_all table key =
  List.filter_map
    (fun (k, v) -> if Internal.alike k key then Some v else None)
    (InternalTable.sought key table.stdlib_table)

(* Iteration *)

let fold f table acc =
  let step acc (key, value) = f key value acc in
  let bindings = Internal.in_any_order InternalTable.order table.stdlib_table in
  if Internal.leaves_alone f table.stdlib_table then List.fold_left step acc bindings
  else Internal.fold_unchanged InternalTable.changed (fun () -> table.stdlib_table) step acc bindings

let iter (f : 'k -> 'v -> unit) table =
  if Internal.is_harmless f then List.iter (fun (key, value) -> f key value) table.stdlib_table
  else fold (fun key value () -> f key value) table ()

let filter_map_inplace f (table : ('k, 'v) t) = InternalTable.filter_map_inplace f table

let to_seq table =
  Internal.seq_unchanged InternalTable.changed
    (fun () -> table.stdlib_table)
    (Internal.in_any_order InternalTable.order table.stdlib_table)

let to_seq_keys table = Seq.map fst (to_seq table)
let to_seq_values table = Seq.map snd (to_seq table)
let add_seq table bindings = Seq.iter (fun (key, value) -> add table key value) bindings
let replace_seq table bindings = Seq.iter (fun (key, value) -> replace table key value) bindings

let of_seq bindings =
  let table = create 16 in
  replace_seq table bindings;
  table

(* Hashes *)

external randomize : unit -> unit = "ignore"

let is_randomized () = Internal.open_bool "whether hash tables are randomised"
let hash _ = Internal.open_int "a hash" land 0x3FFF_FFFF
let seeded_hash (_ : int) x = hash x
let hash_param (_ : int) (_ : int) x = hash x
let seeded_hash_param (_ : int) (_ : int) (_ : int) x = hash x

(* Not supported: stats Make MakeSeeded *)
