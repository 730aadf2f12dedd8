(* Tables, as association lists. What depends on the order of hashes is left out. *)

type ('k, 'v) t = { mutable bindings : ('k * 'v) list }

let create ?random:(_ : bool option) (_ : int) = { bindings = [] }
let copy table = { bindings = table.bindings }
let clear table = table.bindings <- []
let reset table = clear table
let length table = List.length table.bindings
let add table key value = table.bindings <- (key, value) :: table.bindings
let find table key = List.assoc key table.bindings
let find_opt table key = List.assoc_opt key table.bindings
let mem table key = List.mem_assoc key table.bindings
let remove table key = table.bindings <- List.remove_assoc key table.bindings
let replace table key value = table.bindings <- (key, value) :: List.remove_assoc key table.bindings

let find_all table key =
  List.filter_map (fun (k, v) -> if Internal.alike k key then Some v else None) table.bindings

(* Not supported: iter filter_map_inplace fold randomize is_randomized rebuild stats to_seq
   to_seq_keys to_seq_values add_seq replace_seq of_seq hash seeded_hash hash_param
   seeded_hash_param *)
