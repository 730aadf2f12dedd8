(* Stacks, as lists with the top first. *)

type 'a t = { mutable stack_items : 'a list }

exception Empty

let create () = { stack_items = [] }
let copy s = { stack_items = s.stack_items }
let clear s = s.stack_items <- []
let length s = List.length s.stack_items
let is_empty s = match s.stack_items with [] -> true | _ :: _ -> false
let push x s = s.stack_items <- x :: s.stack_items
let top s = match s.stack_items with [] -> raise Empty | x :: _ -> x
let top_opt s = match s.stack_items with [] -> None | x :: _ -> Some x

let pop_opt s =
  match s.stack_items with
  | [] -> None
  | x :: rest ->
      s.stack_items <- rest;
      Some x

let pop s = match pop_opt s with None -> raise Empty | Some x -> x
let iter f s = List.iter f s.stack_items
let fold f acc s = List.fold_left f acc s.stack_items

(* Not supported: to_seq add_seq of_seq *)
