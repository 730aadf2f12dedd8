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

let rebuild ?random:(_ : bool option) table =
  InternalTable.rehash table.stdlib_table;
  copy table

let clear table = table.stdlib_table <- []
let reset table = clear table
let length table = List.length table.stdlib_table

let add table key value =
  InternalTable.note_keys key table.stdlib_table;
  table.stdlib_table <- (key, value) :: table.stdlib_table

let find table key = List.assoc key (InternalTable.sought key table.stdlib_table)
let find_opt table key = List.assoc_opt key (InternalTable.sought key table.stdlib_table)
let mem table key = List.mem_assoc key (InternalTable.sought key table.stdlib_table)
let remove table key = table.stdlib_table <- InternalTable.without key table.stdlib_table

let replace table key value =
  InternalTable.note_keys key table.stdlib_table;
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
  else
    Internal.fold_unchanged InternalTable.changed (fun () -> table.stdlib_table) step acc bindings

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

let stats table =
  let count () = Internal.open_count "the buckets of a hash table" in
  {
    num_bindings = length table;
    num_buckets = count ();
    max_bucket_length = count ();
    bucket_histogram = Array.init (count ()) (fun _ -> count ());
  }

let hash _ = Internal.open_int "a hash" land 0x3FFF_FFFF
let seeded_hash (_ : int) x = hash x
let hash_param (_ : int) (_ : int) x = hash x
let seeded_hash_param (_ : int) (_ : int) (_ : int) x = hash x

(* Tables with an equality and a hash of their own *)

module type HashedType = sig
    type t

    val equal : t -> t -> bool
    val hash : t -> int
  end

module type S = sig
    type key
    type !'a t

    val create : int -> 'a t
    val copy : 'a t -> 'a t
    val clear : 'a t -> unit
    val reset : 'a t -> unit
    val length : 'a t -> int
    val add : 'a t -> key -> 'a -> unit
    val mem : 'a t -> key -> bool
    val find : 'a t -> key -> 'a (** @raise Not_found *)
    val find_opt : 'a t -> key -> 'a option
    val find_all : 'a t -> key -> 'a list
    val remove : 'a t -> key -> unit
    val replace : 'a t -> key -> 'a -> unit
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
    val stats : 'a t -> statistics
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_keys : 'a t -> key Seq.t
    val to_seq_values : 'a t -> 'a Seq.t
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

module Make (H : HashedType) : S with type key = H.t = struct
    type key = H.t
    type 'a t = (key, 'a) Hashtbl.t

    let create size = create size
    let copy table = copy table
    let clear table = clear table
    let reset table = reset table
    let length table = length table
    let is key stored = InternalTable.matches H.equal H.hash key stored

    let rec latest key = function
      | [] -> None
      | (k, v) :: rest -> if is key k then Some v else latest key rest

    let rec without key = function
      | [] -> []
      | ((k, _) as binding) :: rest -> if is key k then rest else binding :: without key rest

    let bindings table key =
      InternalTable.try_hash H.hash key;
      table.stdlib_table

    let add table key value =
      InternalTable.try_hash H.hash key;
      add table key value

    let find_opt table key = latest key (bindings table key)
    let find table key = Internal.found (find_opt table key)
    let mem table key = Option.is_some (find_opt table key)
    let find_all table key =
      List.filter_map (fun (k, v) -> if is key k then Some v else None) (bindings table key)
    let remove table key = table.stdlib_table <- without key (bindings table key)

    let replace table key value =
      remove table key;
      Hashtbl.add table key value

    let fold f table acc = fold f table acc
    let iter f table = iter f table
    let filter_map_inplace f table = filter_map_inplace f table
    let stats table = stats table
    let to_seq table = to_seq table
    let to_seq_keys table = to_seq_keys table
    let to_seq_values table = to_seq_values table
    let add_seq table pairs = Seq.iter (fun (key, value) -> add table key value) pairs
    let replace_seq table pairs = Seq.iter (fun (key, value) -> replace table key value) pairs

    let of_seq pairs =
      let table = create 16 in
      replace_seq table pairs;
      table
  end

module type SeededHashedType = sig
    type t

    val equal : t -> t -> bool
    val hash : int -> t -> int
  end

module type SeededS = sig
    include S

    val create : ?random:bool -> int -> 'a t
  end

module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t = struct
    include Make (struct
      type t = H.t

      let equal = H.equal
      let hash key = H.hash 0 key
    end)

    let create ?(random = false) size =
      if random then Internal.unmodelled "a hash function with a random seed";
      create size
  end
