(* Two closures made by one function each have a cell of their own. *)
let tally start =
  let total = ref start in
  fun amount -> total := !total + amount; !total
let main x y =
  let left = tally 0 and right = tally 100 in
  ignore (left x);
  ignore (right y);
  assert (left 0 = x && right 0 = 100 + y)
(* expect: safe *)
