(* One pop too many finds the stack empty. *)
type stack = { mutable items : int list }
let push s x = s.items <- x :: s.items
let pop s = match s.items with [] -> failwith "empty" | x :: rest -> s.items <- rest; x
let main n =
  let s = { items = [] } in
  for i = 1 to n do push s i done;
  for _ = 0 to n do ignore (pop s) done
(* expect: unsafe at 4:37 *)
