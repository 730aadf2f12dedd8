(* No suspension here can reach itself, so forcing one never raises Lazy.Undefined. *)
module Queue : sig
  type t

  val empty : t
  val push : int -> t -> t
  val front : t -> int option
end = struct
  type t = node Lazy.t
  and node = Nil | Cons of int * t

  let empty = lazy Nil

  let rec push x q =
    lazy (match Lazy.force q with Nil -> Cons (x, empty) | Cons (y, rest) -> Cons (y, push x rest))

  let front q = match q with (lazy Nil) -> None | (lazy (Cons (x, _))) -> Some x
end

(* expect: Queue.push safe; Queue.front safe *)
