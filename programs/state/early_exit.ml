(* A loop left by an exception: the handler sees the state at the raise. *)
let first_negative a =
  let at = ref (-1) in
  (try
     for i = 0 to Array.length a - 1 do
       if a.(i) < 0 then (at := i; raise Exit)
     done
   with Exit -> ());
  !at
let main a = let i = first_negative a in if i >= 0 then print_int a.(i)
(* expect: safe *)
