(* Tables, as association lists. What depends on the order of hashes is left out. *)

type ('k, 'v) t = { mutable table_pairs : ('k * 'v) list }

let create ?random:(_ : bool option) (_ : int) = { table_pairs = [] }
let copy table = { table_pairs = table.table_pairs }
let clear table = table.table_pairs <- []
let reset table = clear table
let length table = List.length table.table_pairs
let add table key value = table.table_pairs <- (key, value) :: table.table_pairs
let find table key = List.assoc key table.table_pairs
let find_opt table key = List.assoc_opt key table.table_pairs
let mem table key = List.mem_assoc key table.table_pairs
let remove table key = table.table_pairs <- List.remove_assoc key table.table_pairs
let replace table key value = table.table_pairs <- (key, value) :: List.remove_assoc key table.table_pairs

let find_all table key =
  List.filter_map (fun (k, v) -> if Internal.alike k key then Some v else None) table.table_pairs

(* Not supported: iter filter_map_inplace fold randomize is_randomized rebuild stats to_seq
   to_seq_keys to_seq_values add_seq replace_seq of_seq hash seeded_hash hash_param
   seeded_hash_param Make *)
