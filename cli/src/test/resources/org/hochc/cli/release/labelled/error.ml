let main n = n + true
(* expect: error *)
