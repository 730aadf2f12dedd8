(* Only at another type does an export make the value on which one fails. *)
module Bag : sig
  type 'a t

  val single : 'a -> 'a t
  val pairs : 'a t -> ('a * 'a) t
  val first : ('a * 'a) t -> 'a
end = struct
  type 'a t = 'a list

  let single x = [ x ]
  let pairs = function a :: b :: _ -> [ (a, b) ] | _ -> []
  let first l = fst (List.hd l)
end

(* expect: Bag.single safe; Bag.pairs safe; Bag.first unsafe *)
