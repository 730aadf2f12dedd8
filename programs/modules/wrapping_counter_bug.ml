(* The counter reaches its period, one past the end of the table. *)
module Wrapping (P : sig val period : int end) : sig
  val tick : unit -> int
end = struct
  let position = ref 0
  let tick () =
    position := if !position < P.period then !position + 1 else 0;
    !position
end

module Week = Wrapping (struct let period = 7 end)

let hours = [| 0; 8; 8; 8; 8; 6; 0 |]
let main days = for _ = 1 to days do print_int hours.(Week.tick ()) done
(* expect: unsafe at 14:47 *)
