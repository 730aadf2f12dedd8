(* Linear lemmas about products: a grid stored row by row is indexed in bounds. *)
let main width height =
  if width > 0 && height > 0 then begin
    let cells = Array.make (width * height) 0 in
    for row = 0 to height - 1 do
      for column = 0 to width - 1 do
        cells.((row * width) + column) <- row
      done
    done
  end

(* expect: safe *)
