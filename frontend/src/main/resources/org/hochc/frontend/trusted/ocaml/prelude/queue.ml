(* Queues, as lists with the oldest first. *)

type 'a t = { mutable stdlib_queue : 'a list } [@@abstract]

exception Empty

let create () = { stdlib_queue = [] }
let copy q = { stdlib_queue = q.stdlib_queue }
let clear q = q.stdlib_queue <- []
let length q = List.length q.stdlib_queue
let is_empty q = List.is_empty q.stdlib_queue
let add x q = q.stdlib_queue <- q.stdlib_queue @ [ x ]
let push x q = add x q
let peek_opt q = match q.stdlib_queue with [] -> None | x :: _ -> Some x
let peek q = match q.stdlib_queue with [] -> raise Empty | x :: _ -> x
let top q = peek q

let take_opt q =
  match q.stdlib_queue with
  | [] -> None
  | oldest :: rest ->
      q.stdlib_queue <- rest;
      Some oldest

let take q = match take_opt q with None -> raise Empty | Some x -> x
let pop q = take q
let drop q = ignore (take q)

let transfer source target =
  target.stdlib_queue <- target.stdlib_queue @ source.stdlib_queue;
  clear source

let fold f acc q =
  if Internal.leaves_alone f q.stdlib_queue then List.fold_left f acc q.stdlib_queue
  else
    Internal.fold_unchanged Internal.queue_changed (fun () -> q.stdlib_queue) f acc q.stdlib_queue

let iter (f : 'a -> unit) q = fold (fun () x -> f x) () q

let to_seq q =
  Internal.seq_unchanged Internal.queue_changed (fun () -> q.stdlib_queue) q.stdlib_queue

let add_seq q items = Seq.iter (fun x -> add x q) items
let of_seq items = { stdlib_queue = List.of_seq items }
