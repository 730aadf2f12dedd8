(* A product has every pair, in whatever order. *)
let total () =
  Seq.fold_left ( + ) 0 (Seq.map_product ( * ) (List.to_seq [ 1; 2 ]) (Seq.return 10))

let complete () = assert (total () = 30)

(* expect: total safe; complete safe *)
