(* Preconditions: the loop is only simple for the stride that it is really called
   with. For any stride its result is a product. *)
let rec march position stride steps =
  if steps = 0 then position else march (position + stride) stride (steps - 1)

let rec back position stride steps =
  if position < stride then steps else back (position - stride) stride (steps + 1)

let main steps = if steps >= 0 then assert (back (march 0 12 steps) 12 0 = steps)

(* expect: safe *)
