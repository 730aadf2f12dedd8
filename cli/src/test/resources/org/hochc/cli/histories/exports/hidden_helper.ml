(* A specification does not make a hidden function one that callers can use. *)
module Count : sig
  type t

  val one : t
  val double : t -> t
  val share : t -> int
end = struct
  type t = int

  let scaled (k : int) (n : t) : t = if k = 0 then 0 else n + n

  [@@@assert "typeof(scaled) <: int -> t -> t"]

  let one = 1
  let double n = scaled 2 n
  let share n = 100 / n
end

(* expect: Count.scaled safe; Count.double safe; Count.share safe *)
