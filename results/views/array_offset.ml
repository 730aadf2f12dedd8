let main (a : int array) d =
  let b = Array.map (fun x -> x + d) a in
  Array.iteri (fun i y -> assert (y = a.(i) + d)) b
