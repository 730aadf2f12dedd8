(* Map, with labels. *)

module type OrderedType = Map.OrderedType

module Make (Ord : OrderedType) = struct
    include Map.Make (Ord)

    let add ~key ~data m = add key data m
    let add_to_list ~key ~data m = add_to_list key data m
    let update ~key ~f m = update key f m
    let merge ~f a b = merge f a b
    let union ~f a b = union f a b
    let compare ~cmp a b = compare cmp a b
    let equal ~cmp a b = equal cmp a b
    let mapi ~f m = mapi f m
    let iter ~f m = iter (fun key data -> f ~key ~data) m
    let fold ~f m ~init = fold (fun key data -> f ~key ~data) m init
    let for_all ~f m = for_all f m
    let exists ~f m = exists f m
    let filter ~f m = filter f m
    let filter_map ~f m = filter_map f m
    let partition ~f m = partition f m
    let map ~f m = map f m
    let find_first ~f m = find_first f m
    let find_first_opt ~f m = find_first_opt f m
    let find_last ~f m = find_last f m
    let find_last_opt ~f m = find_last_opt f m
  end

(* Not supported: S *)
