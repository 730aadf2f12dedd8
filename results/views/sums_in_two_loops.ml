let main l =
  let a = ref 0 and b = ref 0 in
  List.iter (fun x -> a := !a + x) l;
  List.iter (fun x -> b := !b + x) (List.rev l);
  assert (!a = !b)
