(* A value of an abstract type may be a function inside. *)
module Thunk : sig
  type t

  val inverse : int -> t
  val run : t -> int
end = struct
  type t = unit -> int

  let inverse n () = 1 / n
  let run t = t ()
end

module Size : sig
  type t

  val zero : t
  val of_int : int -> t
  val sum : t -> t -> t
  val get : t -> unit
end = struct
  type t = unit -> int

  let zero () = 0
  let of_int n () = abs n
  let sum a b () = a () + b ()
  let get t = assert (t () >= 0)
end

(* expect: Thunk.inverse safe; Thunk.run unsafe; Size.of_int safe; Size.sum safe; Size.get safe *)
