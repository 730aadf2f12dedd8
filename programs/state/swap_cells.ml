(* Swapping through references is right even when both are the same cell. *)
let swap a b = let held = !a in a := !b; b := held
let main x y same =
  let p = ref x in
  let q = if same then p else ref y in
  let before = !p + !q in
  swap p q;
  assert (!p + !q = before)
(* expect: safe *)
