(* Arrays as functions from indices: copying one array to another, and then
   printing it, stays within bounds. *)

let zeros length index =
  assert (index >= 0 && index < length);
  0

let store cells (at : int) value =
  ignore (cells at);
  fun index -> if index = at then value else cells index

let rec copy length source target index =
  if index < length then
    copy length source (store target index (source index)) (index + 1)
  else target

let rec print length cells index =
  if index < length then begin
    print_int (cells index);
    print length cells (index + 1)
  end

let main length =
  if length >= 1 then print length (copy length (zeros length) (zeros length) 0) 0

(* expect: safe *)
