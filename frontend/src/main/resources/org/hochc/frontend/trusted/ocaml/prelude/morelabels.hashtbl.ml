(* Hashtbl, with labels. *)

include Hashtbl

let add table ~key ~data = Hashtbl.add table key data
let replace table ~key ~data = Hashtbl.replace table key data
let iter ~f table = Hashtbl.iter (fun key data -> f ~key ~data) table
let filter_map_inplace ~f table = Hashtbl.filter_map_inplace (fun key data -> f ~key ~data) table
let fold ~f table ~init = Hashtbl.fold (fun key data -> f ~key ~data) table init

module Make (H : HashedType) = struct
    include Hashtbl.Make (H)

    let add table ~key ~data = add table key data
    let replace table ~key ~data = replace table key data
    let iter ~f table = iter (fun key data -> f ~key ~data) table
    let filter_map_inplace ~f table = filter_map_inplace (fun key data -> f ~key ~data) table
    let fold ~f table ~init = fold (fun key data -> f ~key ~data) table init
  end

(* Not supported: S *)
