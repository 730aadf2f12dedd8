let long = List.init 24 (fun n -> List.init n (fun i -> ((i * i) + (n * i)) mod 7))
let by_half a b = minus (a / 2) (seen b / 2)

let () =
  let open List in
  each "rev_map2" ints (fun (xs, ys) -> rev_map2 minus xs ys) two;
  each "assq" int (fun xs -> assq 2 (keyed xs)) lists;
  each "assq_opt" (pair (option int) bool) (fun xs -> (assq_opt 2 (keyed xs), mem_assq 4 (keyed xs))) lists;
  each "remove_assq" keys (fun xs -> remove_assq 2 (keyed xs)) lists;
  each "sort asks what OCaml asks" ints (sort by_half) long;
  each "sort_uniq asks what OCaml asks" ints (sort_uniq by_half) long;
  each "sort_uniq keeps what OCaml keeps" keys (fun xs -> sort_uniq (fun (a, _) (b, _) -> compare Int.compare [ a ] [ b ]) (keyed xs)) long;
  each "sort_uniq by a key" keys (fun xs -> sort_uniq (fun (a, _) (b, _) -> a - b) (keyed xs)) long;
  each "sort by a key" keys (fun xs -> sort (fun (a, _) (b, _) -> if a < b then 1 else if a > b then -1 else 0) (keyed xs)) long;
  each "sort by no order" ints (sort (fun a b -> ((a + (2 * b)) mod 3) - 1)) long;
  each "Array.stable_sort asks what OCaml asks" array (fun xs -> let a = Array.of_list xs in Array.stable_sort by_half a; a) long

let () =
  let open Array in
  let both name show run = each name show (fun (xs, ys) -> run (of_list xs) (of_list ys)) two in
  both "for_all2" bool (for_all2 (fun a b -> minus a b >= 0));
  both "exists2" bool (exists2 (fun a b -> minus a b > 0));
  both "combine" (pair array array) (fun a b -> split (combine a b));
  each "fold_left_map" (pair int array) (fun xs -> fold_left_map (fun a x -> (minus a x, a)) 0 (of_list xs)) lists;
  each "memq" bool (fun xs -> memq 2 (of_list xs)) lists;
  each "to_seq" (pair array keys) (fun xs -> (of_seq (to_seq (of_list xs)), List.of_seq (to_seqi (of_list xs)))) lists;
  each "create" ints (fun n -> [ length (create n 0); length (create_matrix n 1 0) ]) [ -1; 2 ];
  each "create_float" int (fun n -> length (create_float n) + length (make_float n)) [ -1; 2 ];
  case "unsafe" array (fun () -> let a = [| 1; 2 |] in unsafe_set a 0 (unsafe_get a 1); a);
  case "a range that overflows" array (fun () -> sub [| 1 |] max_int 2)

let () =
  let open Seq in
  let from xs = map seen (List.to_seq xs) in
  each "Seq" (list seq) (fun xs -> [ empty; return 1; cons 0 (from xs); append (from xs) (from xs); filter even (from xs); filter_map half (from xs) ]) lists;
  each "flat_map" (list seq) (fun xs -> let twice x = from [ x; x + 1 ] in [ flat_map twice (from xs); concat_map twice (from xs); concat (map twice (from xs)) ]) lists;
  each "Seq.fold_left" int (fun xs -> iter (fun x -> ignore (minus 0 x)) (from xs); fold_left minus 0 (from xs)) lists;
  case "unfold" seq (fun () -> unfold (fun n -> if seen n > 3 then None else Some (n * n, n + 1)) 0);
  case "to_seq" (list seq) (fun () -> [ Option.to_seq (Some 1); Option.to_seq None; Result.to_seq (Ok 2); Result.to_seq (Error 3) ])

let () =
  let sides = [ Either.Left 1; Either.Left 2; Either.Right 3 ] and side = Either.fold ~left:int ~right:(fun x -> int (-x)) in
  each "Either.map" (list side) (fun e -> Either.[ map ~left:succ ~right:pred e; map_left succ e; map_right succ e ]) sides;
  each "Either.find" (list (option int)) (fun e -> Either.(iter ~left:ignore ~right:(fun x -> ignore (seen x)) e; [ find_left e; find_right e ])) sides;
  each "Either.compare" ints (fun (a, b) -> Either.[ compare ~left:minus ~right:minus a b; Bool.to_int (equal ~left:( = ) ~right:( = ) a b); Bool.to_int (for_all ~left:even ~right:even a) ]) (pairs sides sides);
  each "Result.compare" int (fun (a, b) -> Result.compare ~ok:minus ~error:minus a b) (pairs [ Ok 1; Error 2 ] [ Ok 3; Error 5 ]);
  case "Unit" id (fun () -> Unit.(to_string () ^ bool (equal () ()) ^ int (compare () ())))

let () =
  each "Stack" (list seq) (fun xs -> let s = Stack.of_seq (List.to_seq xs) in Stack.add_seq s (Seq.return 9); [ Stack.to_seq s ]) lists;
  each "Queue" (pair seq int) (fun xs ->
      let q = Queue.of_seq (List.to_seq xs) and r = Queue.create () in
      Queue.add 8 r;
      Queue.transfer q r;
      Queue.add_seq r (Seq.return 9);
      Queue.iter (fun x -> ignore (seen x); Queue.add x q) r;
      (Queue.to_seq q, Queue.fold minus (Bool.to_int (Queue.is_empty q) + Queue.peek q) r)) lists;
  each "Hashtbl with one binding" (list ints) (fun x ->
      let t = Hashtbl.rebuild (Hashtbl.of_seq (List.to_seq [ (1, 0); (1, x) ])) in
      Hashtbl.iter (fun k v -> ignore (minus k v)) t;
      let total = Hashtbl.fold (fun k v n -> k + v + n) t 1 in
      let all = List.of_seq (Seq.append (Hashtbl.to_seq_keys t) (Hashtbl.to_seq_values t)) in
      Hashtbl.filter_map_inplace (fun _ v -> half v) t;
      let u = Hashtbl.create 1 in
      Hashtbl.add_seq u (Hashtbl.to_seq t);
      Hashtbl.replace_seq u (Seq.return (2, 5));
      [ [ total; Hashtbl.length u ]; all; Hashtbl.find_all t 1 ]) [ 3; 4 ];
  case "Hashtbl with keys that could change" (list (option int)) (fun () ->
      let t = Hashtbl.create 1 in
      Hashtbl.replace t [| 1 |] 1;
      Hashtbl.replace t [| 2 |] 2;
      Hashtbl.replace t [| 1 |] 3;
      Hashtbl.remove t [| 2 |];
      [ Hashtbl.find_opt t [| 1 |]; Hashtbl.find_opt t [| 2 |] ]);
  case "Atomic" ints (fun () ->
      let open Atomic in
      let r = make 1 in
      set r 2; incr r; incr r; decr r;
      let a = exchange r 5 in
      let b = fetch_and_add r 2 in
      let c = compare_and_set r 7 8 && not (compare_and_set r 7 9) in
      [ a; b; Bool.to_int c; get r ]);
  case "Stream" (list ints) (fun () ->
      let s = Stream.from (fun i -> if seen i < 4 then Some (i * i) else None) in
      let ahead = Stream.npeek 2 s in
      Stream.junk s;
      let next = Stream.next s in
      Stream.iter (fun x -> ignore (minus x 0)) s;
      Stream.empty s;
      let code s = Char.code (Stream.next s) in
      [ ahead; [ next; Stream.count s; code (Stream.of_string "a"); code (Stream.of_bytes (Bytes.make 1 'b')) ]; Option.to_list (Stream.peek (Stream.of_list [ 7 ])) ])

let () =
  let open StdLabels in
  case "labels" (list id) (fun () ->
      [ ints (List.map [ 1; 2 ] ~f:seen); int (Array.fold_left ~f:minus ~init:0 [| 1; 2 |]); String.sub "abc" ~len:1 ~pos:2; Bytes.sub_string (Bytes.init 3 ~f:Char.chr) ~len:1 ~pos:2 ])

module Down = struct type t = int let compare a b = b - a end
module Ints = Set.Make (Down)
module Table = Map.Make (Down)

let () =
  let open Ints in
  let set s = ints (elements s) and small x = x < 3 in
  let on name show run = each name show (fun xs -> run (of_list xs)) lists in
  each "Set" (list set) (fun (xs, ys) -> let a = of_list xs and b = of_seq (List.to_seq ys) in [ union a b; inter a b; diff a b; add_seq (to_seq a) b ]) two;
  each "Set tests" ints (fun (xs, ys) -> let a = of_list xs and b = of_list ys in compare a b :: List.map Bool.to_int [ equal a b; subset a b; disjoint a b; a = empty ]) two;
  on "Set.add" (list set) (fun s -> [ add 2 s; remove 2 s; singleton 1; map (fun x -> seen x / 2) s; filter even s; filter_map half s; fst (partition even s); snd (partition small s) ]);
  on "Set.split" (pair (list set) bool) (fun s -> let before, found, after = split 2 s in ([ before; after ], found));
  on "Set.fold" ints (fun s -> iter (fun x -> ignore (seen x)) s; fold minus s (cardinal s) :: List.map Bool.to_int [ is_empty s; mem 2 s; for_all small s; exists small s ]);
  on "Set.find_opt" (list (option int)) (fun s -> [ find_opt 2 s; min_elt_opt s; max_elt_opt s; choose_opt s; find_first_opt small s; find_last_opt (Fun.negate small) s ]);
  each "Set.find" int (fun (xs, find) -> find (of_list xs)) (pairs lists [ find 2; min_elt; max_elt; choose; (fun s -> find_first small s); (fun s -> find_last (fun x -> x > 3) s) ]);
  on "Set.to_seq" (list seq) (fun s -> [ to_seq s; to_rev_seq s; to_seq_from 2 s ])

let () =
  let open Table in
  let of_keys xs = of_seq (List.to_seq (keyed xs)) in
  let map_ m = keys (bindings m) and small k _ = k < 3 and binding = pair int int in
  let on name show run = each name show (fun xs -> run (of_keys xs)) lists in
  let both name show run = each name show (fun (xs, ys) -> run (of_keys xs) (of_keys (List.rev ys))) two in
  both "Map.merge" (list map_) (fun a b -> [ merge (fun k v w -> if v = None then w else if w = None then Some k else None) a b; union (fun _ v w -> if v > w then Some (v - w) else None) a b; add_seq (to_seq a) b ]);
  both "Map.compare" (pair int bool) (fun a b -> (compare minus a b, equal (fun v w -> minus v w < 3) a b));
  on "Map.add" (list map_) (fun m -> [ add 2 9 m; remove 2 m; singleton 1 1; empty; update 2 (function None -> Some 8 | Some v -> half v) m; map seen m; mapi minus m ]);
  on "Map.filter" (list map_) (fun m -> let yes, no = partition (fun k _ -> even k) m in [ yes; no; filter (fun _ v -> even v) m; filter_map (fun k _ -> half k) m ]);
  on "Map.split" (pair (list map_) (option int)) (fun m -> let before, found, after = split 2 m in ([ before; after ], found));
  on "Map.fold" ints (fun m -> iter (fun k v -> ignore (minus k v)) m; fold (fun k v n -> minus k v - n) m (cardinal m) :: List.map Bool.to_int [ is_empty m; mem 2 m; for_all small m; exists small m ]);
  on "Map.find" int (find 2);
  on "Map.find_opt" (list (option binding)) (fun m -> [ min_binding_opt m; max_binding_opt m; choose_opt m; find_first_opt (fun k -> k < 3) m; find_last_opt (fun k -> k > 3) m; Option.map (fun v -> (2, v)) (find_opt 2 m) ]);
  each "Map.choose" binding (fun (xs, find) -> find (of_keys xs)) (pairs lists [ min_binding; max_binding; choose; (fun m -> find_first (fun k -> k < 3) m); (fun m -> find_last (fun k -> k > 3) m) ]);
  on "Map.to_seq" (list keys) (fun m -> List.map List.of_seq [ to_seq m; to_rev_seq m; to_seq_from 2 m ])

module Digits = Hashtbl.Make (struct type t = int let equal a b = a mod 10 = b mod 10 let hash a = 100 / (a mod 10) end)

let () =
  let open Digits in
  each "Hashtbl.Make" (list ints) (fun key ->
      let t = of_seq (List.to_seq [ (1, 1); (2, 2); (11, 3) ]) in
      add t 21 4; add_seq t (Seq.return (3, 5)); replace_seq t (Seq.return (13, 6));
      let u = copy t in
      remove u key; replace t key 7;
      let found = [ find_all t 1; find_all u 1; [ find t 3; length t; length u; Bool.to_int (mem u key) ]; Option.to_list (find_opt u 2) ] in
      clear t; reset u; add t 5 key; filter_map_inplace (fun _ v -> half v) t; iter (fun k v -> ignore (minus k v)) t;
      List.of_seq (Seq.append (to_seq_keys t) (to_seq_values t)) :: fold (fun k v all -> k :: v :: all) t [ length u ] :: found) [ 0; 1; 2; 4 ];
  case "MoreLabels" ints (fun () ->
      let open MoreLabels in
      let module M = Map.Make (Int) in
      let module S = Set.Make (Int) in
      let t = Hashtbl.create 1 in
      Hashtbl.add t ~data:2 ~key:1;
      [ Hashtbl.fold t ~init:0 ~f:(fun ~key ~data _ -> key - data); M.fold (M.add M.empty ~data:2 ~key:1) ~init:0 ~f:(fun ~key ~data _ -> key - data); S.fold (S.singleton 1) ~init:5 ~f:minus ])

let () =
  case "Lazy" (list bool) (fun () ->
      let open Lazy in
      let l = map succ (lazy_from_fun (fun () -> seen 1)) in
      let n = force l + force_val (map_val seen (lazy_from_val 5)) in
      [ is_val l; lazy_is_val (from_val 1); n = force (from_fun (fun () -> 7)) ]);
  each "a function of the library is itself" bool (fun same -> same ())
    [ (fun () -> List.mem abs [ abs ]); (fun () -> List.mem succ [ succ ]); (fun () -> List.mem List.hd [ List.hd ]); (fun () -> print_int == print_int); (fun () -> abs = abs) ]
