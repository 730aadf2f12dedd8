(* An invariant of immutable values, which come out of a pair, an option and a list too. *)
module Span : sig
  type t

  val between : int -> int -> t option
  val halves : t -> t * t
  val points : int list -> t list
  val width : t -> int
  val total : t list -> int
end = struct
  type t = { low : int; high : int }

  let between low high = if low <= high then Some { low; high } else None
  let halves s = ({ s with high = s.low }, { s with low = s.high })
  let points l = List.map (fun x -> { low = x; high = x }) l
  let width s = assert (s.low <= s.high); s.high - s.low
  let total l = List.fold_left (fun sum s -> sum + width s) 0 l
end

(* expect: Span.between safe; Span.halves safe; Span.points safe; Span.width safe; Span.total safe *)
