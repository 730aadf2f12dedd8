module type KEY = sig
  type t
  val before : t -> t -> bool
  val show : t -> string
end

module type SHELF = sig
  type item
  type t
  exception Bare
  val empty : t
  val put : item -> t -> t
  val least : t -> item
  val show : t -> string
end

module Shelf (K : KEY) : SHELF with type item = K.t = struct
  type item = K.t
  type t = End | Item of { item : item; rest : t }
  exception Bare
  let () = p "made " ()
  let empty = End
  let rec put x = function
    | Item { item; rest } when K.before item x -> Item { item; rest = put x rest }
    | rest -> Item { item = x; rest }
  let least = function End -> raise Bare | Item r -> r.item
  let rec show = function End -> "." | Item r -> K.show r.item ^ show r.rest
end

module Up = struct type t = int let before = ( < ) let show = int let secret = 1 end
module Flip (K : KEY) = struct include K let before a b = K.before b a end
module Rising = Shelf (Up)
module Again = Shelf (Up)
module Falling = Shelf (Flip (Up))
module Words = Shelf (struct type t = string let before a b = a < b let show = Fun.id end)

let secret = 2
module Peek (K : KEY) = struct open K let secret = secret end
module Peeked = Peek (Up)

module Both (A : KEY) (B : KEY) = struct
  type t = { left : A.t; right : B.t }
  let before a b = A.before a.left b.left
  let show x = A.show x.left ^ B.show x.right
end
module Pairs = Both (Up) (Up)
module Half = Both (Up)
module Same_pairs = Half (Up)

module Tickets () = struct let last = ref 0 let next () = incr last; !last end
module Desk = Tickets ()
module Door = Tickets ()

module Twice (F : functor (K : KEY) -> KEY with type t = K.t) (K : KEY) = F (F (K))
module Unflipped = Twice (Flip) (Up)

module Through (F : functor (K : KEY) -> KEY) = Shelf (F (Up))
module Passed = Through (Flip)

module Wrap (K : KEY) = struct module S = Shelf (K) end
module Wrapped = Wrap (Up)

module Twins = struct type a = Low | High and b = High | Low let inside = Low < High end

module Depot : sig
  module Make (K : KEY) : SHELF with type item := K.t
  module Key : KEY with type t = int
  type state = private Open | Shut of int
  type size = private int
  val shut : int -> state
  val size : size
  type coin
  val coin : coin
  exception Fake of coin * state
  val test : coin -> int
  module Spend (C : sig val coin : coin end) : sig val worth : int end
end = struct
  module Make = Shelf
  module Key = Up
  type state = Open | Shut of int
  type size = int
  let shut n = if n = 0 then Open else Shut n
  let size = 7
  type coin = int
  let coin = 5
  exception Fake of coin * state
  let test c = if c = 5 then raise (Fake (c + 1, Open)) else c
  module Spend (C : sig val coin : coin end) = struct let worth = C.coin + 1 end
end
module Stored = Depot.Make (Depot.Key)

module type HAS_KEY = sig module Key : KEY val start : Key.t end
module Start : HAS_KEY with module Key = Up = struct module Key = Up let start = 4 end
module type MORE = sig include module type of Up val twice : t -> t end
module More : (MORE) = struct include Up let twice n = 2 * n end

open struct let hidden = 3 end
include (struct let shown = hidden + 1 end : sig val shown : int end)
module _ = struct let () = ignore shown end

type colour = Red | Blue of { depth : int }
type shade = colour = Red | Blue of { depth : int }
exception Missing = Not_found

let least (type a) (before : a -> a -> bool) (items : a list) =
  let module S = Shelf (struct type t = a let before = before let show _ = "" end) in
  S.least (List.fold_right S.put items S.empty)

let rec nest depth (escape : unit -> unit) =
  let exception Out of int in
  try if depth = 0 then (escape (); 0) else nest (depth - 1) (if depth = 2 then fun () -> raise (Out 10) else escape) + 1
  with Out n -> n * depth

let find : type a. (a -> bool) -> a list -> a option = fun test items ->
  let exception Found of a in
  try List.iter (fun x -> if test x then raise (Found x)) items; None with Found x -> Some x

let () =
  case "functor" Rising.show (fun () -> Rising.(empty |> put 2 |> put 1 |> put 3));
  case "functor of a functor's result" Falling.show (fun () -> Falling.(empty |> put 2 |> put 1 |> put 3));
  case "functor of a structure" Fun.id (fun () -> Words.(least (put "b" (put "a" empty))));
  case "one type for one argument" Rising.show (fun () -> (Again.put 1 (Rising.put 2 Again.empty) : Shelf(Up).t));
  case "an exception for each application" int (fun () -> try Again.least Rising.empty with Rising.Bare -> 1 | Again.Bare -> 2);
  case "a parameter shows only its signature" int (fun () -> Peeked.secret);
  case "two parameters" Pairs.show (fun () -> { Same_pairs.left = 1; right = 2 });
  case "state for each application" ints (fun () -> ignore (Desk.next ()); [ Desk.next (); Door.next () ]);
  case "a functor as an argument" bool (fun () -> Unflipped.before 1 2);
  case "a functor in a signature" Stored.show (fun () -> Stored.put 5 Stored.empty);
  case "a functor sees inside its module" int (fun () -> let module S = Depot.Spend (Depot) in S.worth);
  case "a functor argument keeps its types" int (fun () -> Passed.(least (put 1 (put 2 empty))));
  case "a parameter is its argument" Rising.show (fun () -> Wrapped.S.put 1 Rising.empty);
  case "an exception holds a sealed type" int (fun () -> try Depot.(test coin) with Depot.Fake (c, Open) -> Depot.test c);
  case "two constructors of one name" (list bool) (fun () -> [ Twins.inside; Twins.Low < Twins.High ]);
  case "private types" int (fun () -> (match Depot.shut 2 with Depot.Open -> 0 | Shut n -> n) + (Depot.size :> int));
  case "with module" int (fun () -> More.twice (Start.start + More.secret) + shown);
  case "a repeated definition" int (fun () -> match (Blue { depth = 2 } : colour) with (Red : shade) -> 0 | Blue b -> b.depth);
  case "a second name" int (fun () -> try List.assoc 1 [] with Missing -> 1);
  case "local functor" (pair int Fun.id) (fun () -> (least ( < ) [ 3; 1; 2 ], least ( > ) [ "a"; "c" ]));
  case "arguments from the right" unit (fun () -> let module _ = Both (struct include Up let () = p "a" () end) (struct include Up let () = p "b" () end) in ());
  case "a new exception at each call" int (fun () -> nest 3 ignore);
  case "local exception at two types" (pair (option int) (option bool)) (fun () -> (find (( < ) 1) [ 1; 2 ], find not [ true ]));
  case "local open of a structure" int (fun () -> let open struct let n = seen 1 end in n + n);
  case "open in a pattern" int (fun () -> match { Pairs.left = 1; right = 2 } with Pairs.{ left; right } -> left + right)
