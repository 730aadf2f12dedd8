(* Rows and columns are exchanged. *)
let main rows columns =
  if rows > 0 && columns > 0 then begin
    let m = Array.make_matrix rows columns 0 in
    for i = 0 to rows - 1 do
      for j = 0 to columns - 1 do m.(j).(i) <- i + j done
    done
  end
(* expect: unsafe at 6:34 *)
