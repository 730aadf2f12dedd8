(* The greatest common divisor of zero and zero is not positive. *)
let gcd x y =
  let a = ref x and b = ref y in
  while !b <> 0 do
    let r = !a mod !b in
    a := !b;
    b := r
  done;
  !a
let main x y = if x >= 0 && y >= 0 then assert (gcd x y > 0)
(* expect: unsafe at 10:40 *)
