type small = [ `One | `Two of int ]
type large = [ small | `Many of int list ]
type 'a tree = [ `Leaf of 'a | `Fork of 'a tree * 'a tree ]

let small = function `One -> 1 | `Two n -> n
let large : large -> int = function #small as s -> small s | `Many l -> List.length l
let any = function `One -> 1 | _ -> 0
let rec total = function `Leaf n -> n | `Fork (l, r) -> total l + total r
let rec chain n = if n = 0 then `Leaf 1 else `Fork (chain (n - 1), `Leaf n)
let widen x = (x :> large)

let () =
  each "tags" int large [ `One; `Two 5; `Many [ 1; 2; 3 ] ];
  case "fewer tags" int (fun () -> small (`One : [ `One ]));
  case "more tags" ints (fun () -> [ any `One; any (`Else "a") ]);
  case "recursive tags" (pair int int) (fun () -> (total (chain 3), total (chain 1 : int tree)));
  case "coercions" ints (fun () -> List.map large (widen (`Two 2 : small) :: (([ `One ] : small list) :> large list)));
  case "coerced function" int (fun () -> (large :> small -> int) (`Two 4));
  case "order of tags" ints (fun () -> [ compare `Apple `Pear; compare `Zebra `Aardvark; compare (`B 1) `Z; compare (`Longer_name 1) (`Name 0) ]);
  each "tags in pairs" int (function `A, _ -> 1 | _, `A -> 2 | `B, `B -> 3) [ (`A, `B); (`B, `A); (`B, `B) ]

type 'a stream = More of 'a * 'a stream Lazy.t
let rec from n = More (n, lazy (from (n + 1)))
let rec take n (More (x, rest)) = if n = 0 then [] else x :: take (n - 1) (Lazy.force rest)
let nothing = lazy []

let () =
  case "lazy runs once" int (fun () -> let l = lazy (seen 2) in p "before " (); Lazy.force l + Lazy.force l);
  case "lazy raises again" int (fun () -> let l = lazy (p "run " (); failwith "x") in try Lazy.force l with _ -> Lazy.force l);
  case "lazy patterns" int (fun () -> match (lazy (seen 1), lazy (seen 2)) with lazy 0, _ -> 0 | lazy a, _ -> a);
  case "forced by a wildcard" unit (fun () -> let (lazy _) : int lazy_t = lazy (seen 1) in ());
  case "polymorphic lazy" (pair ints (list bool)) (fun () -> (1 :: Lazy.force nothing, true :: Lazy.force nothing));
  case "lazy library" int (fun () -> Lazy.(force_val (map succ (from_val 1)) + force (from_fun (fun () -> seen 2))));
  case "stream" ints (fun () -> take 3 (from 4));
  case "stream of itself" ints (fun () -> let rec ones = More (1, lazy ones) in take 2 ones);
  case "forced by itself" int (fun () -> let rec l = lazy (Lazy.force l) in try Lazy.force l with Lazy.Undefined -> 1);
  case "function with state" int (fun () -> let rec f = let calls = ref 0 in fun n -> incr calls; if n = 0 then !calls else f (n - 1) in f 3);
  case "function and value" int (fun () -> let rec f n = if n > limit then n else g (n + 1) and limit = seen 3 and g = p "g" (); fun n -> f n in f 0);
  case "blocks come last" unit (fun () -> let rec _a = (seen 1, 0) and _b = seen 2 and _c = ref (seen 3) and _d = (p "d" (); (1, 2)) and _e = [ seen 5 ] in ())

type setting = { level : int }
type single = Single
let ( >>= ) r f = match r with Ok x -> f x | Error _ as e -> e
let both = function Ok a, Ok b -> Ok (a + b > 0) | (Error _ as e), _ | _, (Error _ as e) -> e
let result show = function Ok x -> show x | Error m -> "Error " ^ m
let made = p "made" (List.rev [], fun () -> None)
let ( .%() ) a i = a.(i - 1)
let ( .%()<- ) a i x = a.(i - 1) <- x
let ( .%(;..) ) a indices = Array.fold_left (fun sum i -> sum + a.(i)) 0 indices
let ( #+ ) a b = a + b
module Own = struct type t = [] | ( :: ) of int * t let rec sum = function [] -> 0 | [ x ] -> x | x :: rest -> x + sum rest end
let cut x = x + 1; [@@inline never]
let buffers = let make () = ref [] in [ make ]
type !'a box = Box of 'a
exception Empty
type shape = Empty | Full

let () =
  each "an alias at a new type" (result bool) (fun r -> r >>= fun n -> Ok (n > 0)) [ Ok 1; Error "no" ];
  each "aliases on two sides" (result bool) both [ (Ok 1, Ok 2); (Ok 1, Error "right") ];
  case "computed once" (pair ints (list bool)) (fun () -> let n, l = (ref (seen 1), []) in (!n :: l, true :: l));
  case "computed once at the top" (pair ints (option bool)) (fun () -> (1 :: fst made, if fst made = [ "" ] then Some true else snd made ()));
  case "polymorphic subject" (pair int bool) (fun () -> match ((fun x -> x), 1) with id, 1 when id true -> (id 1, id true) | _ -> (0, false));
  case "default before a record" int (fun () -> let f ?(a = seen 1) { level } x = a + level + x in let g = f { level = 0 } in p "between " (); g 1 + g 2);
  case "default before a typed name" int (fun () -> let f ?(a = seen 1) (x : int) y = a + x + y in let g = f 0 in p "between " (); g 1);
  case "default waits" int (fun () -> let f ?(a = seen 1) (x, ()) Single ?(b = seen 2) y = a + b + x + y in let g = f (0, ()) Single in p "between " (); g 1);
  case "default before an open" int (fun () -> let f ?(a = seen 1) x = List.(fun y -> a + x + y) in let g = f 0 in p "between " (); g 1);
  case "a tuple under an open" int (fun () -> match List.(seen 1, seen 2) with a, b -> a - b);
  case "an operator under an open" bool (fun () -> Stdlib.(( && )) (p "a" false) (p "b" true));
  case "erased by an annotation" int (fun () -> let f ?(k = 1) x = x + k in let g : int -> int = f in g 1);
  case "an exception beside a constructor" int (fun () -> try (match Full with Empty -> 0 | Full -> raise Empty) with Empty -> 1);
  case "indexing operators" int (fun () -> let a = [| 1; 2 |] in a.%(2) <- 5; a.%(1) + a.%(2) + a.%(0; 1; 1) * succ 1 #+ 2);
  case "lists of one's own" int (fun () -> Own.sum [ 1; 2; 3 ] + List.length (( :: ) (1, [])));
  each "boxed integers" Int64.to_string (function -1l -> -1L | 0xFFl -> 0x8000000000000001L | _ -> Int64.of_nativeint 5000000000n) [ 0xFFFFFFFFl; 255l; 0l ];
  case "a coerced tuple" int (fun () -> match ((seen 1, seen 2) :> int * int) with a, b -> cut (a - b));
  case "polymorphic list of functions" (pair ints (list bool)) (fun () -> (!(List.hd buffers ()), !(List.hd buffers ())));
  case "a place that is not named" int (fun () -> try assert (+0. > 1.); 0 with Assert_failure (_, _, _) -> 1);
  case "hexadecimal floats" ints (fun () -> List.map int_of_float [ 0x1p4; 0x1.8p1; 0xA.8 ]);
  case "quoted string in a comment" int (fun () -> match Box 1 (* {| " *) |} *) with Box n -> n)

type counter = { mutable count : int }

let () =
  case "a component is matched at once" int (fun () -> let (a, 0) = (seen 1, seen 2) in a);
  case "a field is read at once" int (fun () -> let c = { count = 1 } in let (_, { count }) = ((c.count <- 2), c) in count);
  each "also at the end of a branch" int (fun n -> let (a, (lazy b, 1)) = if n = 0 then (seen 1, (lazy (seen 2), seen 1)) else match n with 1 -> (seen 3, p "" (lazy 4, 0)) | _ -> p "" (seen 5, (lazy (seen 6), seen 1)) in a + b) [ 0; 1; 2 ];
  case "and inside a handler's reach" int (fun () -> let (a, 0) = try (seen 1, seen 2) with _ -> (seen 3, 0) in a)
