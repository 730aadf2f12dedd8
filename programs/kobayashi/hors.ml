(* A higher-order recursion scheme, run against a tree automaton whose state is
   a number: no [branch] comes below a [link]. *)

let above_links = 0

let below_a_link = 1

let leaf (_ : int) = ()

let link child (_ : int) : unit = child below_a_link

let branch left right state =
  assert (state = above_links);
  left state;
  right state

let rec grow depth tree state =
  if depth > 0 then branch tree (grow (depth - 1) (link tree)) state else tree state

let main depth : unit = grow depth leaf above_links

(* expect: safe *)
