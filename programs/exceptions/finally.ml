(* A lock is released whether or not the work raises. *)
let locked = ref false
let with_lock work =
  assert (not !locked);
  locked := true;
  match work () with
  | result -> locked := false; result
  | exception e -> locked := false; raise e
let main n =
  (try with_lock (fun () -> if n < 0 then failwith "negative") with Failure _ -> ());
  with_lock (fun () -> ())
(* expect: safe *)
