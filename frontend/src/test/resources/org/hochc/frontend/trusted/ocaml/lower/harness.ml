(* Comes before each file of cases. A case reports its result or exception, and its effects. *)
let report = Buffer.create 16
let trace = Buffer.create 16
let p mark x = Buffer.add_string trace mark; x
let int = string_of_int
let bool = string_of_bool
let list show xs = "[" ^ String.concat ";" (List.map show xs) ^ "]"
let ints = list int
let array a = ints (Array.to_list a)
let option show = function None -> "None" | Some x -> "Some " ^ show x
let pair first second (a, b) = "(" ^ first a ^ "," ^ second b ^ ")"
let unit () = "()"
let seen x = p (int x ^ " ") x

let case name show run =
  Buffer.clear trace;
  let outcome =
    try show (run ()) with
    | Failure m -> "Failure " ^ m
    | Invalid_argument m -> "Invalid_argument " ^ m
    | Not_found -> "Not_found"
    | End_of_file -> "End_of_file"
    | Division_by_zero -> "Division_by_zero"
    | Match_failure _ -> "Match_failure"
    | Assert_failure _ -> "Assert_failure"
    | _ -> "another exception"
  in
  Buffer.add_string report (Printf.sprintf "%s: %S after %S\n" name outcome (Buffer.contents trace))

let each name show run inputs = List.iter (fun x -> case name show (fun () -> run x)) inputs
