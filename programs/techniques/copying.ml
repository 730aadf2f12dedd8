(* Copying per use: each call of [save] has a linear invariant, but no polynomial
   covers them all. *)
let rec save total wage weeks =
  if weeks <= 0 then total else save (total + (wage / 7)) wage (weeks - 1)

let main weeks =
  if weeks >= 0 then begin
    let spring = save 0 100 weeks in
    let summer = save spring 250 weeks in
    let autumn = save summer 180 weeks in
    let winter = save autumn 60 weeks in
    assert (save winter 420 weeks = 142 * weeks)
  end

(* expect: safe *)
