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
