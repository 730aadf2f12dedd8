let main n =
  let s = ref [ 0 ] in
  for i = 1 to n do s := (List.hd !s + 2) :: !s done;
  assert (List.hd !s = 2 * (List.length !s - 1))
