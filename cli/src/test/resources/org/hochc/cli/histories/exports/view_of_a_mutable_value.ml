(* No export writes through a cursor, but it shares the cell of its log. *)
module Log : sig
  type t
  type cursor

  val create : unit -> t
  val append : t -> unit
  val cursor : t -> cursor
  val read : cursor -> unit
end = struct
  type t = int ref
  type cursor = { log : t; length : int }

  let create () = ref 0
  let append log = incr log
  let cursor log = { log; length = !log }
  let read c = assert (!(c.log) = c.length)
end

(* expect: Log.create safe; Log.append safe; Log.cursor safe; Log.read unsafe *)
