(* Maps, as chains of bindings in the order of their keys. A search goes through the whole
   chain. Unless the comparison is known to be an order, it is first tried on every key. *)

module type OrderedType = sig
    type t

    val compare : t -> t -> int
  end

module type S = sig
    type key
    type !+'a t

    val empty : 'a t
    val singleton : key -> 'a -> 'a t
    val is_empty : 'a t -> bool
    val cardinal : 'a t -> int
    val mem : key -> 'a t -> bool
    val find : key -> 'a t -> 'a (** @raise Not_found *)
    val find_opt : key -> 'a t -> 'a option
    val add : key -> 'a -> 'a t -> 'a t
    val remove : key -> 'a t -> 'a t
    val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
    val add_to_list : key -> 'a -> 'a list t -> 'a list t
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val bindings : 'a t -> (key * 'a) list
    val to_list : 'a t -> (key * 'a) list
    val of_list : (key * 'a) list -> 'a t
    val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
    val map : ('a -> 'b) -> 'a t -> 'b t
    val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
    val filter : (key -> 'a -> bool) -> 'a t -> 'a t
    val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
    val split : key -> 'a t -> 'a t * 'a option * 'a t
    val for_all : (key -> 'a -> bool) -> 'a t -> bool
    val exists : (key -> 'a -> bool) -> 'a t -> bool
    val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
    val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
    val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
    val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
    val min_binding : 'a t -> key * 'a (** @raise Not_found *)
    val min_binding_opt : 'a t -> (key * 'a) option
    val max_binding : 'a t -> key * 'a (** @raise Not_found *)
    val max_binding_opt : 'a t -> (key * 'a) option
    val choose : 'a t -> key * 'a (** @raise Not_found *)
    val choose_opt : 'a t -> (key * 'a) option
    val find_first : (key -> bool) -> 'a t -> key * 'a (** @raise Not_found *)
    val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
    val find_last : (key -> bool) -> 'a t -> key * 'a (** @raise Not_found *)
    val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_rev_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
    val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

module Make (Ord : OrderedType) : S with type key = Ord.t = struct
    type key = Ord.t
    type 'a t = Stdlib_no_binding | Bind of key * 'a * 'a t

    let empty = Stdlib_no_binding
    let singleton key value = Bind (key, value, empty)
    let is_empty = function Bind _ -> false | _ -> true
    let rec cardinal = function Bind (_, _, rest) -> 1 + cardinal rest | _ -> 0

    let rec bindings = function Bind (k, v, rest) -> (k, v) :: bindings rest | _ -> []
    let rec chain = function (k, v) :: rest -> Bind (k, v, chain rest) | [] -> empty
    let keys m = List.map fst (bindings m)
    let some_of m = List.filter (fun _ -> InternalTable.by_chance ()) (bindings m)

    let fits key m =
      if Internal.is_order Ord.compare then true
      else InternalTable.is_placed Ord.compare key (keys m)

    let rec mem key = function
      | Bind (k, _, rest) -> Ord.compare key k = 0 || mem key rest
      | _ -> false

    let rec find_opt key = function
      | Bind (k, v, rest) -> if Ord.compare key k = 0 then Some v else find_opt key rest
      | _ -> None

    (* OCaml leaves a map as it is if the value is the same, and so keeps the older key. *)
    let kept (k, v) (key, value) =
      if Internal.is_order_without_ties Ord.compare then key
      else if InternalTable.is_same k key || v != value then key
      else k

    let rec replace key value = function
      | Bind (k, v, rest) ->
          if Ord.compare key k = 0 then Bind (kept (k, v) (key, value), value, rest)
          else Bind (k, v, replace key value rest)
      | _ -> empty

    let rec insert key value = function
      | Bind (k, v, rest) when Ord.compare key k > 0 -> Bind (k, v, insert key value rest)
      | m -> Bind (key, value, m)

    let add key value m =
      if fits key m then if mem key m then replace key value m else insert key value m
      else if InternalTable.by_chance () then m
      else chain (Internal.insert_anywhere InternalTable.disorder (key, value) (some_of m))

    let rec remove key = function
      | Bind (k, v, rest) ->
          if Ord.compare key k = 0 then remove key rest else Bind (k, v, remove key rest)
      | _ -> empty

    let remove key m = if fits key m then remove key m else chain (some_of m)
    let mem key m = if fits key m then mem key m else InternalTable.by_chance ()

    let find_opt key m =
      if fits key m then find_opt key m
      else Option.map snd (InternalTable.any_of InternalTable.disorder (bindings m))

    let find key m = Internal.found (find_opt key m)
    let update key f m = match f (find_opt key m) with Some v -> add key v m | None -> remove key m
    let add_to_list key x m = add key (x :: Option.value (find_opt key m) ~default:[]) m

    (* In the order of the keys *)

    let rec fold f m acc = match m with Bind (k, v, rest) -> fold f rest (f k v acc) | _ -> acc
    let iter f m = fold (fun k v () -> f k v) m ()
    let to_list m = bindings m
    let rec add_all m = function [] -> m | (k, v) :: rest -> add_all (add k v m) rest
    let of_list pairs = add_all empty pairs

    let rec mapi f = function
      | Bind (k, v, rest) ->
          let w = f k v in
          Bind (k, w, mapi f rest)
      | _ -> empty

    let map f m = mapi (fun _ v -> f v) m

    let rec filter_map f = function
      | Bind (k, v, rest) -> (
          match f k v with Some w -> Bind (k, w, filter_map f rest) | None -> filter_map f rest)
      | _ -> empty

    let filter p m = filter_map (fun k v -> if p k v then Some v else None) m

    let rec partition p = function
      | Bind (k, v, rest) ->
          let keep = p k v in
          let yes, no = partition p rest in
          if keep then (Bind (k, v, yes), no) else (yes, Bind (k, v, no))
      | _ -> (empty, empty)

    let side wanted key m =
      if fits key m then filter (fun k _ -> wanted (Ord.compare key k) 0) m else chain (some_of m)

    let split key m = (side ( > ) key m, find_opt key m, side ( < ) key m)

    (* In an order that depends on the shape of OCaml's tree *)

    let rec all p = function Bind (k, v, rest) -> p k v && all p rest | _ -> true
    let in_any_order m = Internal.in_any_order InternalTable.tree_order (bindings m)

    let for_all p m =
      if Internal.is_total p then all p m
      else List.for_all (fun (k, v) -> p k v) (in_any_order m)

    let exists p m = not (for_all (fun k v -> not (p k v)) m)

    let keeping f m =
      if Internal.is_harmless f then filter_map f m
      else
        let put k w kept =
          if Internal.ends Ord.compare then insert k w kept
          else chain (Internal.insert_anywhere InternalTable.effects (k, w) (bindings kept))
        in
        let keep kept (k, v) = match f k v with Some w -> put k w kept | None -> kept in
        List.fold_left keep empty (in_any_order m)

    let side_by_side a b =
      let either k =
        if Internal.is_order_without_ties Ord.compare then k
        else InternalTable.either_of Ord.compare k (keys a)
      in
      let join k w m = add (either k) (find_opt k a, Some w) m in
      let left m = map (fun v -> (Some v, None)) m in
      if Internal.is_order Ord.compare then fold join b (left a)
      else if InternalTable.in_order Ord.compare (keys a) (keys b) then fold join b (left a)
      else
        let any m = Option.map snd (InternalTable.any_of InternalTable.disorder (bindings m)) in
        let lefts = List.map (fun (k, v) -> (k, (Some v, any b))) (some_of a) in
        let rights = List.map (fun (k, w) -> (k, (any a, Some w))) (some_of b) in
        chain (Internal.in_any_order InternalTable.disorder (lefts @ rights))

    let merge f a b = keeping (fun k (v, w) -> f k v w) (side_by_side a b)

    let union f a b =
      let both k v w = match (v, w) with Some v, Some w -> f k v w | v, None | None, v -> v in
      merge both a b

    let compare cmp a b =
      let by_key (k, v) (k', v') =
        let c = Ord.compare k k' in
        if c <> 0 then c else cmp v v'
      in
      List.compare by_key (bindings a) (bindings b)

    let equal eq a b = compare (fun v w -> if eq v w then 0 else 1) a b = 0

    (* The ends *)

    let min_binding_opt = function Bind (k, v, _) -> Some (k, v) | _ -> None

    let rec max_binding_opt = function
      | Bind (k, v, rest) -> if is_empty rest then Some (k, v) else max_binding_opt rest
      | _ -> None

    let first_of p pairs = InternalTable.search p fst pairs
    let find_first_opt p m = first_of p (bindings m)
    let find_last_opt p m = first_of p (List.rev (bindings m))
    let min_binding m = Internal.found (min_binding_opt m)
    let max_binding m = Internal.found (max_binding_opt m)
    let choose m = min_binding m
    let choose_opt m = min_binding_opt m
    let find_first p m = Internal.found (find_first_opt p m)
    let find_last p m = Internal.found (find_last_opt p m)
    let to_seq m = List.to_seq (bindings m)
    let to_rev_seq m = List.to_seq (List.rev (bindings m))
    let to_seq_from key m = to_seq (side ( <= ) key m)
    let add_seq pairs m = Seq.fold_left (fun m (k, v) -> add k v m) m pairs
    let of_seq pairs = add_seq pairs empty
  end
