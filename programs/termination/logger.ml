(* Prefixes are kept as data, so the recursion is in plain sight. *)
let prefixes = ref []
let add_prefix prefix = prefixes := prefix :: !prefixes
let rec render all line = match all with [] -> line | prefix :: rest -> render rest (prefix ^ line)

let main line =
  add_prefix "> ";
  render !prefixes line

(* termination: terminates by all *)
(* expect: safe *)
