(* Stacks, as lists with the top first. *)

type 'a t = { mutable stdlib_stack : 'a list } [@@abstract]

exception Empty

let create () = { stdlib_stack = [] }
let copy s = { stdlib_stack = s.stdlib_stack }
let clear s = s.stdlib_stack <- []
let length s = List.length s.stdlib_stack
let is_empty s = match s.stdlib_stack with [] -> true | _ :: _ -> false
let push x s = s.stdlib_stack <- x :: s.stdlib_stack
let top s = match s.stdlib_stack with [] -> raise Empty | x :: _ -> x
let top_opt s = match s.stdlib_stack with [] -> None | x :: _ -> Some x

let pop_opt s =
  match s.stdlib_stack with
  | [] -> None
  | x :: rest ->
      s.stdlib_stack <- rest;
      Some x

let pop s = match pop_opt s with None -> raise Empty | Some x -> x
let iter f s = List.iter f s.stdlib_stack
let fold f acc s = List.fold_left f acc s.stdlib_stack
let drop s = ignore (pop s)
let to_seq s = List.to_seq s.stdlib_stack
let add_seq s items = Seq.iter (fun x -> push x s) items
let of_seq items = { stdlib_stack = List.rev (List.of_seq items) }
