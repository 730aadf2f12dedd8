(* A bubble sort whose first pass reads past the end. *)
let sort a =
  let n = Array.length a in
  for pass = 0 to n - 1 do
    for i = 0 to n - 1 - pass do
      if a.(i) > a.(i + 1) then begin
        let t = a.(i) in
        a.(i) <- a.(i + 1);
        a.(i + 1) <- t
      end
    done
  done
let main (a : int array) = sort a
(* expect: unsafe at 6:17 *)
