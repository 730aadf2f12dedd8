(* A handler forgets to release the lock. *)
let locked = ref false
let with_lock work =
  assert (not !locked);
  locked := true;
  match work () with
  | result -> locked := false; result
  | exception e -> raise e
let main n =
  (try with_lock (fun () -> if n < 0 then failwith "negative") with Failure _ -> ());
  with_lock (fun () -> ())
(* expect: unsafe at 4:2 *)
