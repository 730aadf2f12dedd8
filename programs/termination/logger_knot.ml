(* There is no let rec, but the new printer reads the cell when it runs, and finds itself. *)
let render = ref (fun (line : string) -> line)
let add_prefix prefix = render := fun line -> prefix ^ !render line

let main line =
  add_prefix "> ";
  !render line

(* termination: diverges at line 3 *)
(* expect: safe *)
