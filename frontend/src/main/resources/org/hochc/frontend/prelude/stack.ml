(* Stacks, as lists with the top first. *)

type 'a t = { mutable items : 'a list }

exception Empty

let create () = { items = [] }
let copy s = { items = s.items }
let clear s = s.items <- []
let length s = List.length s.items
let is_empty s = match s.items with [] -> true | _ :: _ -> false
let push x s = s.items <- x :: s.items
let top s = match s.items with [] -> raise Empty | x :: _ -> x
let top_opt s = match s.items with [] -> None | x :: _ -> Some x

let pop_opt s =
  match s.items with
  | [] -> None
  | x :: rest ->
      s.items <- rest;
      Some x

let pop s = match pop_opt s with None -> raise Empty | Some x -> x
let iter f s = List.iter f s.items
let fold f acc s = List.fold_left f acc s.items

(* Not supported: to_seq add_seq of_seq *)
