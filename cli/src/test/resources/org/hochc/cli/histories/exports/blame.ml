(* An exception is deliberate by who first raised it, whatever its name. *)
let lookup k l = try List.assoc k l with Not_found -> raise Not_found
let unchecked k l = if k < 0 then raise Not_found else List.assoc k l
let passed_on (a : int array) = try a.(0) with e -> print_newline (); raise e
let kept n = match (try Ok (assert (n > 0)) with e -> Error e) with Ok () -> () | Error e -> raise e
let own l = try List.iter (fun x -> if x < 0 then raise Exit) l; true with Exit -> false
let checked n = if n < 0 then invalid_arg "checked" else String.make n ' '
let never n = checked (abs n)
let rarely n = if n * 7 = 86415 then failwith "rare"

(* expect: lookup safe raises Not_found; unchecked unsafe raises Not_found; passed_on unsafe; kept unsafe;
   own safe; checked safe raises Invalid_argument; never safe; rarely safe raises Failure *)
