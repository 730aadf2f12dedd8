(* Queues, as stacks that are added to at the bottom. *)

type 'a t = { queue_stack : 'a Stack.t }

exception Empty

let create () = { queue_stack = Stack.create () }
let copy q = { queue_stack = Stack.copy q.queue_stack }
let clear q = Stack.clear q.queue_stack
let length q = Stack.length q.queue_stack
let is_empty q = Stack.is_empty q.queue_stack
let add x q = q.queue_stack.Stack.stack_items <- q.queue_stack.Stack.stack_items @ [ x ]
let push x q = add x q
let peek_opt q = Stack.top_opt q.queue_stack
let peek q = match peek_opt q with None -> raise Empty | Some x -> x
let top q = peek q
let take_opt q = Stack.pop_opt q.queue_stack
let take q = match take_opt q with None -> raise Empty | Some x -> x
let pop q = take q

(* Not supported: iter fold transfer to_seq add_seq of_seq *)
