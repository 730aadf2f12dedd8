module Positive : sig
  type t

  val one : t
  val below : t -> (string * t list) option
  val inverse : t -> int
end = struct
  type t = int

  let one = 1
  let below n = Some ("two", [ n; n - 1 ])
  let inverse n = 1000 / n
end

(* expect: Positive.below safe; Positive.inverse unsafe *)
