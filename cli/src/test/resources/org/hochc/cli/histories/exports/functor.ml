module type SIZED = sig
  type t

  val size : t -> int
  val pad : int
end

module Layout (X : SIZED) = struct
  let columns item = 80 / X.size item
  let padded item = 80 / (abs (X.size item) + abs X.pad + 1)
  let stable a = assert (X.size a = X.size a || X.pad = 0)
end

(* expect: Layout.columns unsafe; Layout.padded safe; Layout.stable unsafe *)
