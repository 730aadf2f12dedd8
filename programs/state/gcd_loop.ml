(* Euclid's algorithm as a while loop never divides by zero, and ends positive. *)
let gcd x y =
  let a = ref x and b = ref y in
  while !b <> 0 do
    let r = !a mod !b in
    a := !b;
    b := r
  done;
  !a
let main x y = if x > 0 && y >= 0 then assert (gcd x y > 0)
(* expect: safe *)
