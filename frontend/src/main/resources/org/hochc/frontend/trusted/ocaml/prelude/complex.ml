(* Complex numbers. Versions of OCaml compute a norm or a root in different ways, so those come
   from functions whose error is tracked, and are open near the ends of the range of floats. *)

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

let norm z =
  let moderate x = x = 0. || (abs_float x > 1e-100 && abs_float x < 1e100) in
  if moderate z.re && moderate z.im then hypot z.re z.im
  else Internal.open_float "the norm of a very large or very small complex number"

let arg z = atan2 z.im z.re
let polar size angle = { re = cos angle *. size; im = sin angle *. size }

(* Smith's method. *)
let div y z =
  if abs_float z.re >= abs_float z.im then
    let ratio = z.im /. z.re in
    let size = z.re +. (ratio *. z.im) in
    { re = (y.re +. (ratio *. y.im)) /. size; im = (y.im -. (ratio *. y.re)) /. size }
  else
    let ratio = z.re /. z.im in
    let size = z.im +. (ratio *. z.re) in
    { re = ((ratio *. y.re) +. y.im) /. size; im = ((ratio *. y.im) -. y.re) /. size }

let inv z = div one z

(* A negative real number has its root above the axis, whatever the sign of its zero. *)
let sqrt z =
  let root = ((abs_float z.re +. norm z) /. 2.) ** 0.5 in
  if z.re = 0. && z.im = 0. then zero
  else if z.re >= 0. then { re = root; im = z.im /. 2. /. root }
  else { re = abs_float z.im /. 2. /. root; im = (if z.im >= 0. then root else -.root) }

let exp z = polar (Stdlib.exp z.re) z.im
let log z = { re = Stdlib.log (norm z); im = arg z }
let pow y z = exp (mul z (log y))
