(* Arrays as functions from indices: copying one array to another, and then
   printing it, stays within bounds. *)

let zeros length index =
  assert (index >= 0 && index < length);
  0

let store cells (at : int) value index = if index = at then value else cells index

let rec copy length source target index =
  if index < length then begin
    (* Reading the old cell checks the bounds of the write. *)
    ignore (target index);
    copy length source (store target index (source index)) (index + 1)
  end
  else target

let rec print length cells index =
  if index < length then begin
    print_int (cells index);
    print length cells (index + 1)
  end

let main length =
  if length >= 1 then print length (copy length (zeros length) (zeros length) 0) 0

(* expect: safe *)
