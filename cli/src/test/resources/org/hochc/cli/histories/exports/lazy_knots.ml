(* Each way in which a suspension can come to force itself. *)
let by_recursion () =
  let rec l = lazy (Lazy.force l + 1) in
  Lazy.force l

let by_a_cell () =
  let cell = ref (fun () -> 0) in
  let l = lazy (!cell ()) in
  (cell := fun () -> Lazy.force l);
  Lazy.force l

let by_an_array () =
  let slots = [| lazy 0 |] in
  slots.(0) <- lazy (Lazy.force slots.(0));
  Lazy.force slots.(0)

let plain n = Lazy.force (lazy (n + 1))

(* expect: by_recursion unsafe; by_a_cell unsafe; by_an_array unsafe; plain safe *)
