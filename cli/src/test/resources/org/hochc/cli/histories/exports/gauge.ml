(* Each mutable value has a past of its own, even where a callback uses it. *)
module Gauge : sig
  type t

  val create : int -> t
  val fill : t -> unit
  val drain : t -> unit
  val room : t -> int
  val same_level : t -> t -> bool
  val watch : (int -> unit) -> t -> unit
  val drain_after : (unit -> unit) -> t -> unit
end = struct
  type t = { limit : int; mutable level : int }

  let create limit = if limit < 0 then invalid_arg "create" else { limit; level = 0 }
  let fill g = if g.level < g.limit then g.level <- g.level + 1
  let drain g = if g.level > 0 then g.level <- g.level - 1 else failwith "dry"
  let room g = assert (g.level <= g.limit); g.limit - g.level
  let same_level a b = a.level = b.level
  let watch f g = f g.level; assert (g.level >= 0)
  let drain_after f g = if g.level > 0 then (f (); assert (g.level > 0))
end

(* expect: Gauge.create safe raises Invalid_argument; Gauge.fill safe; Gauge.drain safe raises Failure;
   Gauge.room safe; Gauge.same_level safe; Gauge.watch safe; Gauge.drain_after unsafe *)
