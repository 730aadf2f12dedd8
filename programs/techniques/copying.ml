(* Copying per use: each call of [glide] has a convex invariant, but the two
   together have none. *)
let rec glide x step n = if n <= 0 then x else glide (x + step) step (n - 1)

let main n =
  if n >= 0 then begin
    assert (glide 0 5 n = 5 * n);
    assert (glide 0 (-7) n = -7 * n)
  end

(* expect: safe *)
