let main (a : int array) =
  let b = Array.make (Array.length a) 0 in
  for i = 0 to Array.length a - 1 do b.(i) <- a.(i) done;
  for i = 0 to Array.length a - 1 do assert (b.(i) = a.(i)) done
