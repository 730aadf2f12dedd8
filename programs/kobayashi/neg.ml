(* Double negation of a delayed number. [negate] is used at two refinement
   types, which no single type covers. *)

let delay (value : int) () = value

let negate thunk () = 0 - thunk ()

let twice transform thunk () = transform (transform thunk) ()

let main value = assert (value < 0 || twice negate (delay value) () >= 0)

(* expect: safe *)
