(* What is taken off a skew heap never grows. No function says what a heap is. *)
type heap = Nil | Heap of heap * int * heap

let rec meld a b =
  match (a, b) with
  | Nil, h | h, Nil -> h
  | Heap (l, x, r), Heap (_, y, _) when x >= y -> Heap (meld r b, x, l)
  | _, Heap (l, y, r) -> Heap (meld r a, y, l)

let rec empty_below limit = function
  | Nil -> ()
  | Heap (l, x, r) ->
      assert (x <= limit);
      empty_below x (meld l r)

let main xs =
  let heap = List.fold_left (fun h x -> meld (Heap (Nil, x, Nil)) h) Nil xs in
  match heap with Nil -> () | Heap (_, top, _) -> empty_below top heap
(* expect: safe *)
