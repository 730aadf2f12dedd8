module Names = Map.Make (String)

let top (s : int Stack.t) = Stack.top s
let required key (m : int Names.t) = if Names.is_empty m then 0 else Names.find key m
let optional key (t : (int, int) Hashtbl.t) = try Hashtbl.find t key with Not_found -> 0

(* expect: top unsafe; required unsafe; optional safe *)
