let () =
  let open List in
  each "length" int length lists;
  each "hd" int hd lists;
  each "tl" ints tl lists;
  each "nth" int (fun (xs, n) -> nth xs n) indexed;
  each "nth_opt" (option int) (fun (xs, n) -> nth_opt xs n) indexed;
  each "compare_length_with" int (fun (xs, n) -> compare_length_with xs n) indexed;
  each "compare_lengths" int (fun (xs, ys) -> compare_lengths xs ys) two;
  each "init" ints (fun n -> init n seen) [ -1; 0; 3 ];
  each "append" ints (fun (xs, ys) -> cons 0 (append xs ys) @ rev_append xs ys @ flatten [ rev xs; ys ]) two;
  each "equal" bool (fun (xs, ys) -> equal (fun a b -> minus a b = 0) xs ys) two;
  each "compare" int (fun (xs, ys) -> compare minus xs ys) two;
  each "iter" unit (fun xs -> iter (fun x -> ignore (seen x)) xs; iteri (fun i x -> ignore (minus i x)) xs) lists;
  each "map" ints (fun xs -> map seen xs @ mapi minus xs @ rev_map seen xs) lists;
  each "filter" ints (fun xs -> filter even xs @ find_all even xs @ filteri (fun i x -> even (i + x)) xs @ filter_map half xs) lists;
  each "concat_map" ints (concat_map (fun x -> [ seen x; 0 ])) lists;
  each "fold" int (fun xs -> fold_left minus 1 xs * fold_right minus xs 1) lists;
  each "fold_left_map" (pair int ints) (fold_left_map (fun a x -> (minus a x, a)) 0) lists;
  each "iter2" unit (fun (xs, ys) -> iter2 (fun a b -> ignore (minus a b)) xs ys) two;
  each "map2" ints (fun (xs, ys) -> map2 minus xs ys) two;
  each "fold_left2" int (fun (xs, ys) -> fold_left2 (fun s a b -> minus s a * b) 1 xs ys) two;
  each "fold_right2" int (fun (xs, ys) -> fold_right2 (fun a b s -> minus s a * b) xs ys 1) two;
  each "for_all2" bool (fun (xs, ys) -> for_all2 (fun a b -> minus a b >= 0) xs ys) two;
  each "exists2" bool (fun (xs, ys) -> exists2 (fun a b -> minus a b > 0) xs ys) two;
  each "combine" (pair ints ints) (fun (xs, ys) -> split (combine xs ys)) two;
  each "tests" (list bool) (fun xs -> [ for_all even xs; exists even xs; mem 2 xs; memq 2 xs; mem nan [ nan ] ]) lists;
  each "find" int (find even) lists;
  each "find_opt" (list (option int)) (fun xs -> [ find_opt even xs; find_map half xs ]) lists;
  each "partition" (pair ints ints) (partition even) lists;
  each "partition_map" (pair ints ints) (partition_map (fun x -> if even x then Either.left x else Either.Right x)) lists;
  each "assoc" int (fun xs -> assoc 2 (keyed xs)) lists;
  each "assoc_opt" (pair (option int) bool) (fun xs -> (assoc_opt 2 (keyed xs), mem_assoc 4 (keyed xs))) lists;
  each "remove_assoc" keys (fun xs -> remove_assoc 2 (keyed xs)) lists;
  each "sort" keys (fun xs -> let by (a, _) (b, _) = b - a in sort by (keyed xs) @ stable_sort by (keyed xs) @ fast_sort by (keyed xs)) lists;
  each "sort_uniq" ints (sort_uniq Int.compare) lists;
  each "merge" ints (fun (xs, ys) -> merge minus xs ys) two

let () =
  let on name show run = each name show (fun xs -> run (Array.of_list xs)) lists in
  let ranges = pairs lists (pairs [ -1; 0; 1; 3 ] [ -1; 0; 2 ]) in
  let open Array in
  each "Array.get" int (fun (xs, i) -> (of_list xs).(i)) indexed;
  each "Array.set" array (fun (xs, i) -> let a = of_list xs in let b = copy a in a.(i) <- 9; append a b) indexed;
  each "Array.make" array (fun n -> make n 1) [ -1; 0; 2 ];
  each "Array.init" array (fun n -> init n seen) [ -1; 0; 3 ];
  each "make_matrix" array (fun (n, m) -> let a = make_matrix n m 0 in if n > 0 && m > 0 then a.(0).(0) <- 1; concat (to_list a)) (pairs [ -1; 0; 2 ] [ -1; 0; 2 ]);
  each "Array.sub" array (fun (xs, (i, n)) -> sub (of_list xs) i n) ranges;
  each "Array.fill" array (fun (xs, (i, n)) -> let a = of_list xs in fill a i n 9; a) ranges;
  each "Array.blit" array (fun (xs, (i, n)) -> let a = of_list xs in blit a i a 1 n; blit a 1 a i n; a) ranges;
  on "Array.iter" unit (fun a -> iter (fun x -> ignore (seen x)) a; iteri (fun i x -> ignore (minus i x)) a);
  on "Array.map" array (fun a -> append (map seen a) (mapi minus a));
  each "Array.map2" array (fun (xs, ys) -> map2 minus (of_list xs) (of_list ys)) two;
  each "Array.iter2" unit (fun (xs, ys) -> iter2 (fun a b -> ignore (minus a b)) (of_list xs) (of_list ys)) two;
  on "Array.fold" int (fun a -> fold_left minus 1 a * fold_right minus a 1);
  on "Array tests" (list bool) (fun a -> [ for_all even a; exists even a; mem 2 a ]);
  on "Array.find" (list (option int)) (fun a -> [ find_opt even a; find_map half a ]);
  on "Array.stable_sort" array (fun a -> stable_sort (fun x y -> (x / 3) - (y / 3)) a; fast_sort (fun x y -> (x mod 2) - (y mod 2)) a; a);
  each "Array.sort" array (fun n -> let a = init n (fun i -> i * 7 mod 11) in sort (fun x y -> minus (x / 2) (seen y / 2)) a; a) (List.init 16 id)

let () =
  let options = [ None; Some 1; Some 2 ] and results = [ Ok 1; Error "e" ] in
  each "Option.get" int Option.get options;
  each "Option" (list (option int)) (fun o -> Option.[ none; some 1; bind o half; join (Some o); map seen o; Option.Some (value o ~default:7); Some (fold ~none:0 ~some:succ o) ]) options;
  each "Option tests" (list bool) (fun (a, b) -> Option.[ is_none a; is_some a; equal ( = ) a b; compare minus a b < 0; to_list a = [ 1 ] ]) (pairs options options);
  each "Option.iter" result (fun o -> Option.iter (fun x -> ignore (seen x)) o; Option.to_result ~none:"none" o) options;
  each "Result.get_ok" int Result.get_ok results;
  each "Result.get_error" id Result.get_error results;
  each "Result" (list result) (fun r -> Result.[ ok (value r ~default:0); error "x"; bind r (fun x -> Ok (x + 1)); join (Ok r); map seen r; map_error String.uppercase_ascii r; Ok (fold ~ok:succ ~error:String.length r) ]) results;
  each "Result tests" (list bool) (fun r -> Result.(iter (fun x -> ignore (seen x)) r; iter_error (fun e -> p e ()) r; [ is_ok r; is_error r; to_option r = None; to_list r = []; equal ~ok:( = ) ~error:( <> ) r r ])) results;
  each "Either" (list bool) (fun e -> Either.[ is_left e; is_right e; fold ~left:even ~right:not e ]) [ Either.left 1; Either.right false ];
  case "Fun" ints (fun () -> Fun.[ id 1; const 2 3; flip minus 1 5; Bool.to_int (negate even 1) ]);
  each "Fun.protect" int (fun (a, b) -> Fun.protect ~finally:(fun () -> ignore (1 / seen a)) (fun () -> 1 / seen b)) (pairs [ 0; 1 ] [ 0; 1 ]);
  each "Int" ints (fun (a, b) -> Int.[ neg a; add a b; sub a b; mul a b; succ a; pred a; abs a; min a b; max a b; compare a b; logand a b; logor a b; logxor a b; lognot a; shift_left a 2; shift_right a 1; zero; one; minus_one; max_int; min_int; div a b; rem a b ]) (pairs [ -7; 0; 5 ] [ -2; 0; 5 ]);
  each "Bool" (list id) (fun (a, b) -> Bool.[ to_string (not a && b || equal a b); Int.to_string (compare a b); Float.to_string (to_float a) ]) (pairs [ false; true ] [ false; true ])

let () =
  let texts = [ ""; "a"; " Hi, you\t\n"; "x,,\"y\\'\200" ] in
  let open String in
  each "String.get" char (fun (s, i) -> s.[i]) (pairs texts [ -1; 0; 1 ]);
  each "String.sub" id (fun (s, (i, n)) -> sub s i n) (pairs texts (pairs [ -1; 0; 1 ] [ -1; 0; 1 ]));
  each "String.make" id (fun n -> make n 'x') [ -1; 0; 2 ];
  each "String.init" id (fun n -> init n (fun i -> Char.chr (65 + seen i))) [ -1; 0; 2 ];
  each "String" (list id) (fun s -> [ uppercase_ascii s; lowercase_ascii s; capitalize_ascii s; uncapitalize_ascii (uppercase_ascii s); trim s; escaped s; cat s empty; concat "-" (split_on_char ',' s); fold_right (fun c t -> t ^ char c) s "" ]) texts;
  each "String tests" (list bool) (fun s -> [ contains s ','; for_all (( < ) ' ') s; exists (( = ) 'y') s; starts_with ~prefix:"x," s; ends_with ~suffix:"a" s; equal s "a"; compare s "a" < 0; index_opt s ',' = Some 1 ]) texts;
  each "String.index" int (fun s -> iter (fun c -> p (char c) ()) s; index s ',') texts;
  each "int_of_string" int int_of_string [ "12"; "-0x1F"; "+0b11"; "0o7_7"; "0u9"; ""; "-"; "1a"; "_1"; "0x"; " 1"; "4611686018427387904"; "-4611686018427387904"; "0x7fffffffffffffff"; "0x8000000000000000" ];
  each "bool_of_string" bool bool_of_string [ "true"; "false"; "True" ];
  each "Char.chr" id (fun n -> Char.escaped (Char.chr n)) [ -1; 0; 8; 39; 65; 255; 256 ];
  each "char_of_int" int (fun n -> Char.compare (char_of_int n) 'a' + int_of_char 'b') [ -1; 100 ]

let () =
  let floats = [ 0.; -0.; 1.; -2.5; 0.5; 1e20; 1.25e-7; 1234.5678; infinity ] in
  each "Float" (list string_of_float) (fun x -> Float.[ neg x; add x 1.; sub x 1.; mul x 3.; div x 3.; abs x; floor x; ceil x; trunc x; round x; min x 0.; max x 0.; sqrt (abs x); atan x; pow 2. (min x 3.) ]) floats;
  case "constants" (list string_of_float) (fun () -> [ Float.pi; max_float; min_float; epsilon_float; neg_infinity; float 3; exp 1.; log 2.; sin 1.; cos 1.; mod_float 7.5 2. ]);
  each "angles" (list string_of_float) (fun x -> Float.[ tan x; asin x; acos x; sinh x; cosh x; tanh x; log10 (x +. 2.); atan2 x (-2.); hypot x 3. ]) [ 0.; 0.3; -0.75; 1. ];
  case "truncation" ints (fun () -> [ truncate 2.7; int_of_float (-2.7); Float.compare nan 1.; Bool.to_int (Float.equal nan nan && Float.is_nan nan) ]);
  each "integers" id (fun n -> Printf.sprintf "%d|%5i|%-5d|%05d|%+d|% d|%x|%4X|%o|100%%%!" n n n n n n n n n) [ 0; 42; -42; 1234567 ];
  each "floats" id (fun x -> Printf.sprintf "%f|%.2f|%8.3f|%-8.1f|%+.0f|%e|%g" x x x x x x x) floats;
  case "texts" id (fun () -> Printf.sprintf "%s|%4s|%-4s|%S|%c|%C|%b|%6B" "a" "b" "c" "d\n" 'e' '\'' true false);
  case "partial" (list id) (fun () -> List.map (Printf.sprintf "%s%d" "n") [ 1; 2 ] @ [ Printf.sprintf "plain" ])

let () =
  case "Stack" (list (option int)) (fun () ->
      let s = Stack.create () in
      List.iter (fun x -> Stack.push x s) [ 1; 2; 3 ];
      let t = Stack.copy s in
      let top = Stack.pop s + Stack.top s in
      Stack.iter (fun x -> ignore (seen x)) s;
      Stack.clear s;
      [ Some top; Stack.pop_opt s; Stack.top_opt t; Some (Stack.fold minus (Stack.length t) t); (try Some (Stack.pop s) with Stack.Empty -> None) ]);
  case "Queue" (list (option int)) (fun () ->
      let q = Queue.create () in
      List.iter (fun x -> Queue.push x q) [ 1; 2; 3 ];
      let r = Queue.copy q in
      let first = Queue.pop q in
      let second = Queue.top q in
      Queue.clear q;
      [ Some first; Some second; Queue.take_opt q; Queue.peek_opt r; Some (Queue.length r); (try Some (Queue.take q) with Queue.Empty -> None) ]);
  case "Hashtbl" (list ints) (fun () ->
      let t = Hashtbl.create 8 in
      List.iteri (fun i key -> Hashtbl.add t key i) [ "a"; "b"; "a"; "c" ];
      let u = Hashtbl.copy t in
      Hashtbl.replace t "a" 7;
      Hashtbl.remove t "b";
      Hashtbl.reset u;
      [ Hashtbl.find_all t "a"; [ Hashtbl.find t "c"; Hashtbl.length t; Hashtbl.length u; Bool.to_int (Hashtbl.mem t "b") ]; Option.to_list (Hashtbl.find_opt t "b") ])
