(* A queue of two lists is not empty after a push. *)
type 'a queue = { front : 'a list; back : 'a list }
let push x q = { q with back = x :: q.back }
let rec pop q =
  match q with
  | { front = x :: front; _ } -> Ok (x, { q with front })
  | { front = []; back = [] } -> Error "empty"
  | { front = []; back } -> pop { front = List.rev back; back = [] }
let main (x : int) q = match pop (push x q) with Ok _ -> () | Error _ -> assert false
(* expect: safe *)
