(* The abstract value that a module exports is a part of its own state. *)
module Pool : sig
  type t

  val default : t
  val take : t -> unit
  val share : unit -> int
end = struct
  type t = int ref

  let default = ref 2
  let take pool = decr pool
  let share () = 12 / !default
end

(* expect: Pool.take safe; Pool.share unsafe *)
