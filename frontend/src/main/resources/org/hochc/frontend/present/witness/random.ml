module Stdlib = struct
  include Stdlib
  module Random = struct
    include Random
    (* OCaml's own function checks the bound. *)
    let bool () = witness_next () <> 0
    let int bound = ignore (int bound); witness_next ()
    let full_int bound = ignore (full_int bound); witness_next ()
    let int32 bound = ignore (int32 bound); Int32.of_int (witness_next ())
    let int_in_range ~min ~max =
      if min > max then invalid_arg "Random.int_in_range" else min + witness_next ()
    let bits = witness_next
    let bits32 () = Int32.of_int (witness_next ())
    let bits64 () =
      let high = witness_next () in
      Int64.(add (shift_left (of_int high) 32) (of_int (witness_next ())))
    let nativebits () = Int64.to_nativeint (bits64 ())
    let int64 bound = ignore (int64 bound); bits64 ()
    let nativeint bound = ignore (nativeint bound); nativebits ()
    let int32_in_range ~min ~max =
      Int32.of_int (int_in_range ~min:(Int32.to_int min) ~max:(Int32.to_int max))
    let int64_in_range ~min ~max = Int64.add min (int64 (Int64.succ (Int64.sub max min)))
    let nativeint_in_range ~min ~max =
      Nativeint.add min (nativeint (Nativeint.succ (Nativeint.sub max min)))
    let float bound = bound *. (float_of_int (witness_next ()) /. 1073741824.)
    module State = struct
      let bool _ = bool () and bits _ = bits () and bits32 _ = bits32 () and bits64 _ = bits64 ()
      let nativebits _ = nativebits () and int _ = int and full_int _ = full_int and int32 _ = int32
      let int64 _ = int64 and nativeint _ = nativeint and float _ = float
      let int_in_range _ = int_in_range and int32_in_range _ = int32_in_range
      let int64_in_range _ = int64_in_range and nativeint_in_range _ = nativeint_in_range
      type t = State.t
      let make = State.make and make_self_init = State.make_self_init and split = State.copy
    end
  end
end
