let main (l : int list) =
  let top = ref 0 in
  List.iter (fun x -> if x > !top then top := x) l;
  List.iter (fun x -> assert (x <= !top)) l
