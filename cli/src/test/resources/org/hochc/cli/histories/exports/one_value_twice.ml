(* Two arguments may be the same mutable value. *)
module Flag : sig
  type t

  val make : unit -> t
  val differ : t -> t -> unit
end = struct
  type t = bool ref

  let make () = ref false
  let differ a b = a := true; b := false; assert !a
end

(* expect: Flag.make safe; Flag.differ unsafe *)
