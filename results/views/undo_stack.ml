let main (x : int) y l =
  let s = ref l in
  let pop () = match !s with z :: r -> s := r; z | [] -> 0 in
  for _ = 1 to 2 do s := x :: y :: !s; ignore (pop ()); ignore (pop ()) done;
  assert (!s = l)
