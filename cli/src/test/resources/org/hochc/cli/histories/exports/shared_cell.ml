(* A copy shares its cell, so a call on one value changes another. *)
module Box : sig
  type t

  val make : unit -> t
  val view : t -> t
  val bump : t -> unit
  val check : t -> unit
end = struct
  type t = { cell : int ref; mutable seen : int }

  let make () = { cell = ref 0; seen = 0 }
  let view b = { cell = b.cell; seen = b.seen }
  let bump b = incr b.cell; b.seen <- b.seen + 1
  let check b = assert (!(b.cell) = b.seen)
end

(* expect: Box.make safe; Box.view safe; Box.bump safe; Box.check unsafe *)
