(* Sets, as chains of elements in their order. A search goes through the whole chain. Unless the
   comparison is known to be an order, it is first tried on every element. *)

module type OrderedType = Map.OrderedType

module type S = sig
    type elt
    type t

    val empty : t
    val singleton : elt -> t
    val is_empty : t -> bool
    val cardinal : t -> int
    val mem : elt -> t -> bool
    val find : elt -> t -> elt (** @raise Not_found *)
    val find_opt : elt -> t -> elt option
    val add : elt -> t -> t
    val remove : elt -> t -> t
    val union : t -> t -> t
    val inter : t -> t -> t
    val diff : t -> t -> t
    val subset : t -> t -> bool
    val disjoint : t -> t -> bool
    val equal : t -> t -> bool
    val compare : t -> t -> int
    val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
    val iter : (elt -> unit) -> t -> unit
    val elements : t -> elt list
    val to_list : t -> elt list
    val of_list : elt list -> t
    val map : (elt -> elt) -> t -> t
    val filter_map : (elt -> elt option) -> t -> t
    val filter : (elt -> bool) -> t -> t
    val partition : (elt -> bool) -> t -> t * t
    val split : elt -> t -> t * bool * t
    val for_all : (elt -> bool) -> t -> bool
    val exists : (elt -> bool) -> t -> bool
    val min_elt : t -> elt (** @raise Not_found *)
    val min_elt_opt : t -> elt option
    val max_elt : t -> elt (** @raise Not_found *)
    val max_elt_opt : t -> elt option
    val choose : t -> elt (** @raise Not_found *)
    val choose_opt : t -> elt option
    val find_first : (elt -> bool) -> t -> elt (** @raise Not_found *)
    val find_first_opt : (elt -> bool) -> t -> elt option
    val find_last : (elt -> bool) -> t -> elt (** @raise Not_found *)
    val find_last_opt : (elt -> bool) -> t -> elt option
    val to_seq : t -> elt Seq.t
    val to_rev_seq : t -> elt Seq.t
    val to_seq_from : elt -> t -> elt Seq.t
    val add_seq : elt Seq.t -> t -> t
    val of_seq : elt Seq.t -> t
  end

module Make (Ord : OrderedType) : S with type elt = Ord.t = struct
    type elt = Ord.t
    type t = Stdlib_no_element | With of elt * t

    let empty = Stdlib_no_element
    let singleton x = With (x, empty)
    let is_empty = function With _ -> false | _ -> true
    let rec cardinal = function With (_, rest) -> 1 + cardinal rest | _ -> 0
    let rec elements = function With (x, rest) -> x :: elements rest | _ -> []
    let rec chain = function x :: rest -> With (x, chain rest) | [] -> empty
    let some_of s = List.filter (fun _ -> InternalTable.by_chance ()) (elements s)

    let fits x s =
      if Internal.is_order Ord.compare then true
      else InternalTable.is_placed Ord.compare x (elements s)

    let rec mem x = function With (y, rest) -> Ord.compare x y = 0 || mem x rest | _ -> false

    let rec find_opt x = function
      | With (y, rest) -> if Ord.compare x y = 0 then Some y else find_opt x rest
      | _ -> None

    let rec insert x = function
      | With (y, rest) when Ord.compare x y > 0 -> With (y, insert x rest)
      | s -> With (x, s)

    let add x s =
      if fits x s then if mem x s then s else insert x s
      else if InternalTable.by_chance () then s
      else chain (Internal.insert_anywhere InternalTable.disorder x (elements s))

    let rec remove x = function
      | With (y, rest) -> if Ord.compare x y = 0 then remove x rest else With (y, remove x rest)
      | _ -> empty

    let remove x s = if fits x s then remove x s else chain (some_of s)
    let mem x s = if fits x s then mem x s else InternalTable.by_chance ()

    let find_opt x s =
      if fits x s then find_opt x s else InternalTable.any_of InternalTable.disorder (elements s)

    let find x s = Internal.found (find_opt x s)

    (* As add, but of two equal elements either may be kept. *)
    let join x s =
      if Internal.is_order_without_ties Ord.compare then add x s
      else if mem x s then add (InternalTable.either_of Ord.compare x (elements s)) (remove x s)
      else add x s

    let rec union a b = match b with With (x, rest) -> join x (union a rest) | _ -> a

    let rec inter a b =
      match a with
      | With (x, rest) -> if mem x b then With (x, inter rest b) else inter rest b
      | _ -> empty

    let rec diff a b =
      match a with
      | With (x, rest) -> if mem x b then diff rest b else With (x, diff rest b)
      | _ -> empty

    let rec subset a b = match a with With (x, rest) -> mem x b && subset rest b | _ -> true

    let in_order a b =
      if Internal.is_order Ord.compare then true
      else InternalTable.in_order Ord.compare (elements a) (elements b)

    let union a b =
      if in_order a b then union a b
      else chain (Internal.in_any_order InternalTable.disorder (some_of a @ some_of b))

    let inter a b = if in_order a b then inter a b else chain (some_of a)
    let diff a b = if in_order a b then diff a b else chain (some_of a)
    let subset a b = if in_order a b then subset a b else InternalTable.by_chance ()
    let disjoint a b = is_empty (inter a b)
    let equal a b = subset a b && subset b a

    (* In the order of the elements *)

    let rec fold f s acc = match s with With (x, rest) -> fold f rest (f x acc) | _ -> acc
    let iter f s = fold (fun x () -> f x) s ()
    let to_list s = elements s
    let compare a b = List.compare Ord.compare (elements a) (elements b)
    let rec add_all s = function [] -> s | x :: rest -> add_all (join x s) rest
    let of_list xs = add_all empty xs
    let map f s = fold (fun x mapped -> join (f x) mapped) s empty
    let filter_map f s =
      fold (fun x kept -> match f x with Some y -> join y kept | None -> kept) s empty

    let rec filter p = function
      | With (x, rest) -> if p x then With (x, filter p rest) else filter p rest
      | _ -> empty

    let rec partition p = function
      | With (x, rest) ->
          let keep = p x in
          let yes, no = partition p rest in
          if keep then (With (x, yes), no) else (yes, With (x, no))
      | _ -> (empty, empty)

    let side wanted x s =
      if fits x s then filter (fun y -> wanted (Ord.compare x y) 0) s else chain (some_of s)

    let split x s = (side ( > ) x s, mem x s, side ( < ) x s)

    (* In an order that depends on the shape of OCaml's tree *)

    let rec all p = function With (x, rest) -> p x && all p rest | _ -> true
    let in_any_order s = Internal.in_any_order InternalTable.tree_order (elements s)
    let for_all p s = if Internal.is_total p then all p s else List.for_all p (in_any_order s)
    let exists p s = not (for_all (fun x -> not (p x)) s)

    (* The ends *)

    let min_elt_opt = function With (x, _) -> Some x | _ -> None

    let rec max_elt_opt = function
      | With (x, rest) -> if is_empty rest then Some x else max_elt_opt rest
      | _ -> None

    let first_of p xs = InternalTable.search p (fun x -> x) xs
    let find_first_opt p s = first_of p (elements s)
    let find_last_opt p s = first_of p (List.rev (elements s))
    let min_elt s = Internal.found (min_elt_opt s)
    let max_elt s = Internal.found (max_elt_opt s)
    let choose s = min_elt s
    let choose_opt s = min_elt_opt s
    let find_first p s = Internal.found (find_first_opt p s)
    let find_last p s = Internal.found (find_last_opt p s)
    let to_seq s = List.to_seq (elements s)
    let to_rev_seq s = List.to_seq (List.rev (elements s))
    let to_seq_from x s = to_seq (side ( <= ) x s)
    let add_seq xs s = Seq.fold_left (fun s x -> add x s) s xs
    let of_seq xs = add_seq xs empty
  end
