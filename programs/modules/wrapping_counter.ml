(* A functor makes a counter for each period. Its position never leaves the period. *)
module Wrapping (P : sig val period : int end) : sig
  val tick : unit -> int
end = struct
  let position = ref 0
  let tick () =
    position := if !position + 1 < P.period then !position + 1 else 0;
    !position
end

module Week = Wrapping (struct let period = 7 end)

let hours = [| 0; 8; 8; 8; 8; 6; 0 |]
let main days = for _ = 1 to days do print_int hours.(Week.tick ()) done
(* expect: safe *)
