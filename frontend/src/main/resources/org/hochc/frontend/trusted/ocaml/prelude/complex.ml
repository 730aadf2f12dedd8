(* Complex numbers. The last digits of a quotient, a norm or a root depend on how they are computed,
   so those go through the polar form, whose error is kept track of. *)

type t = { re : float; im : float }

let zero = { re = 0.; im = 0. }
let one = { re = 1.; im = 0. }
let i = { re = 0.; im = 1. }
let neg z = { re = -.z.re; im = -.z.im }
let conj z = { z with im = -.z.im }
let add y z = { re = y.re +. z.re; im = y.im +. z.im }
let sub y z = { re = y.re -. z.re; im = y.im -. z.im }
let mul y z = { re = (y.re *. z.re) -. (y.im *. z.im); im = (y.re *. z.im) +. (y.im *. z.re) }
let norm2 z = (z.re *. z.re) +. (z.im *. z.im)
let norm z = hypot z.re z.im
let arg z = atan2 z.im z.re
let polar size angle = { re = cos angle *. size; im = sin angle *. size }

let div y z =
  if norm z > 0. && norm z < infinity then polar (norm y /. norm z) (arg y -. arg z)
  else
    let what = "a quotient by zero or infinity" in
    { re = Internal.open_float what; im = Internal.open_float what }

let inv z = div one z

(* A negative real number has its root above the axis, whatever the sign of its zero. *)
let sqrt z = polar (Stdlib.sqrt (norm z)) (atan2 (z.im +. 0.) z.re /. 2.)
let exp z = polar (Stdlib.exp z.re) z.im
let log z = { re = Stdlib.log (norm z); im = arg z }
let pow y z = exp (mul z (log y))
