(* Simplification: the settings never change and the log is never read, so the
   solver sees two loops of two arguments, each on its own. *)
let rec up low high log step n total =
  if n <= 0 then total else up low high (log + (n * high) - low) step (n - 1) (total + step)

let rec down low high log step n total =
  if n <= 0 then total else down low high (log * n) step (n - 1) (total - step)

let main low high n =
  if n >= 0 then begin
    assert (up low high 0 3 n 0 = 3 * n);
    assert (down low high 1 5 n 0 = -5 * n)
  end

(* expect: safe *)
