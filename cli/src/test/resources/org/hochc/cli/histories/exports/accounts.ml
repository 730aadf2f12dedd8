module Account : sig
  type t

  val opened : unit -> t
  val pay_in : t -> int -> unit
  val transfer : t -> t -> int -> unit
  val balance : t -> int
end = struct
  type t = int ref

  let opened () = ref 0
  let pay_in a n = if n > 0 then a := !a + n

  let transfer a b n =
    let left = !a - n in
    if n > 0 && left >= 0 then (a := left; b := !b + n)

  let balance a = assert (!a >= 0); !a
end

(* expect: Account.opened safe; Account.pay_in safe; Account.transfer safe; Account.balance safe *)
