(* Lists as their lengths: unzipping, in continuation-passing style, gives two
   lists that can be zipped again. *)

let rec zip left right =
  assert ((left = 0) = (right = 0));
  if left = 0 then 0 else zip (left - 1) (right - 1) + 1

let rec unzip pairs return =
  if pairs <> 0 then unzip (pairs - 1) (fun left right -> return (left + 1) (right + 1))
  else return 0 0

let main pairs : int = unzip pairs zip

(* expect: safe *)
