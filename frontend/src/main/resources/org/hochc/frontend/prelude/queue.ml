(* Queues, as stacks that are added to at the bottom. *)

type 'a t = { stack : 'a Stack.t }

exception Empty

let create () = { stack = Stack.create () }
let copy q = { stack = Stack.copy q.stack }
let clear q = Stack.clear q.stack
let length q = Stack.length q.stack
let is_empty q = Stack.is_empty q.stack
let add x q = q.stack.Stack.items <- q.stack.Stack.items @ [ x ]
let push x q = add x q
let peek_opt q = Stack.top_opt q.stack
let peek q = match peek_opt q with None -> raise Empty | Some x -> x
let top q = peek q
let take_opt q = Stack.pop_opt q.stack
let take q = match take_opt q with None -> raise Empty | Some x -> x
let pop q = take q

(* Not supported: iter fold transfer to_seq add_seq of_seq *)
