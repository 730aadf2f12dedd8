(* Other calls may come between the making of a closure and its call. *)
module Clock : sig
  val tick : unit -> unit
  val watch : unit -> unit -> unit
end = struct
  let now = ref 0
  let tick () = incr now
  let watch () = let start = !now in fun () -> assert (start = !now)
end

module Stock : sig
  type t

  val create : unit -> t
  val reserve : t -> unit -> unit
  val share : t -> int
end = struct
  type t = int ref

  let create () = ref 2
  let reserve left = if !left = 2 then fun () -> decr left else ignore
  let share left = 12 / !left
end

(* expect: Clock.tick safe; Clock.watch unsafe; Stock.create safe; Stock.reserve safe;
   Stock.share unsafe *)
