(* Set, with labels. *)

module type OrderedType = Set.OrderedType

module Make (Ord : OrderedType) = struct
    include Set.Make (Ord)

    let iter ~f s = iter f s
    let fold ~f s ~init = fold f s init
    let for_all ~f s = for_all f s
    let exists ~f s = exists f s
    let filter ~f s = filter f s
    let filter_map ~f s = filter_map f s
    let partition ~f s = partition f s
    let map ~f s = map f s
    let find_first ~f s = find_first f s
    let find_first_opt ~f s = find_first_opt f s
    let find_last ~f s = find_last f s
    let find_last_opt ~f s = find_last_opt f s
  end

(* Not supported: S *)
