(* What came between OCaml 4.14 and 5.3. The report lists the checks that fail. *)
let check name holds = if not holds then Buffer.add_string report (name ^ "\n")
let refused f = match f () with _ -> false | exception Invalid_argument _ -> true
let small n = n < 3
let xs = [ 1; 2; 3; 1 ]

let () =
  let open List in
  check "is_empty" (is_empty [] && not (is_empty xs));
  check "take" (take 2 xs = [ 1; 2 ] && take 9 xs = xs && drop 3 xs = [ 1 ] && drop 9 xs = [] && refused (fun () -> take (-1) xs));
  check "take_while" (take_while small xs = [ 1; 2 ] && drop_while small xs = [ 3; 1 ]);
  check "find_index" (find_index (( = ) 3) xs = Some 2 && find_mapi (fun i x -> if i > x then Some i else None) xs = Some 3);
  check "compose" (Fun.compose succ (( * ) 2) 3 = 7)

let () =
  let a = Array.of_list xs in
  Array.map_inplace succ a;
  Array.mapi_inplace ( * ) a;
  check "map_inplace" (a = [| 0; 3; 8; 6 |] && Array.find_index (( = ) 8) a = Some 2);
  Array.shuffle ~rand:(fun _ -> 0) a;
  check "shuffle" (a = [| 3; 8; 6; 0 |]);
  check "init_matrix" (Array.init_matrix 2 2 ( - ) = [| [| 0; -1 |]; [| 1; 0 |] |] && refused (fun () -> Array.init_matrix 0 (-1) ( + )));
  let s = Stack.of_seq (List.to_seq xs) and q = Queue.of_seq (List.to_seq xs) in
  Stack.drop s;
  Queue.drop q;
  check "drop" (Stack.top s = 3 && Queue.peek q = 2 && Atomic.get (Atomic.make_contended 1) = 1)

let () =
  let open Seq in
  let s = List.to_seq xs and is xs s = List.of_seq s = xs in
  check "making" (is [ 0; 2 ] (init 2 (( * ) 2)) && is [ 5; 6 ] (take 2 (ints 5)) && is [ 1; 1 ] (take 2 (repeat 1)) && is [ 7 ] (take 1 (forever (fun () -> 7))));
  check "iterate" (is [ 1; 2; 4 ] (take 3 (iterate (( * ) 2) 1)) && is [ 3; 1; 1; 2 ] (take 4 (drop 2 (cycle s))) && is [] (cycle empty));
  check "dispenser" (is xs (of_dispenser (to_dispenser s)) && length s = 4 && Option.map fst (uncons s) = Some 1);
  check "fold_lefti" (fold_lefti (fun n i x -> n + (i * x)) 0 s = 11 && fold_left2 (fun n a b -> n + (a * b)) 0 s (ints 0) = 11);
  check "find" (find (fun x -> x > 1) s = Some 2 && exists small s && (not (for_all small s)) && for_all2 ( <= ) s (ints 1) && exists2 ( < ) s (ints 1));
  check "compare" (equal ( = ) s s && (not (equal ( = ) s (take 2 s))) && compare Int.compare (take 2 s) s < 0);
  check "scan" (is [ 0; 1; 3; 6; 7 ] (scan ( + ) 0 s) && is [ 0; 2; 6; 3 ] (mapi ( * ) s) && is [ 1; 2 ] (take_while small s) && is [ 3; 1 ] (drop_while small s));
  check "group" (is [ [ 1; 1 ]; [ 2 ] ] (map List.of_seq (group ( = ) (List.to_seq [ 1; 1; 2 ]))));
  check "zip" (is [ (1, 0); (2, 1) ] (zip (take 2 s) (ints 0)) && is xs (fst (unzip (zip s s))) && is [ 1; 9; 2; 3; 1 ] (interleave s (return 9)));
  check "sorted_merge" (is [ 1; 2; 2; 3 ] (sorted_merge Int.compare (take 3 s) (return 2)) && is [ 3 ] (snd (partition small s)));
  let calls = ref 0 in
  let kept = memoize (map (fun x -> incr calls; x) s) and single = once s in
  iteri (fun _ _ -> ()) kept;
  iter2 (fun _ _ -> ()) kept single;
  check "memoize" (!calls = 4 && match single () with _ -> false | exception Forced_twice -> true)

let () =
  let decoded s = let d = String.get_utf_8_uchar s 0 in Uchar.(utf_decode_is_valid d, utf_decode_length d, to_int (utf_decode_uchar d)) in
  check "utf_8" (decoded "\226\130\172" = (true, 3, 0x20AC) && decoded "\226\130a" = (false, 2, 0xFFFD) && decoded "\237\160\128" = (false, 1, 0xFFFD));
  check "is_valid_utf_8" (String.is_valid_utf_8 "a\240\159\152\128" && not (Bytes.is_valid_utf_8 (Bytes.make 1 '\192')));
  check "byte_length" Uchar.(utf_8_byte_length rep = 3 && utf_16_byte_length max = 4 && utf_decode_is_valid (utf_decode 1 min) && utf_decode_length (utf_decode_invalid 2) = 2);
  check "sscanf_opt" (Scanf.sscanf_opt "1" "%d" succ = Some 2 && Scanf.bscanf_opt (Scanf.Scanning.from_string "x") "%d" succ = None);
  check "nan" Float.(is_nan quiet_nan && is_nan signaling_nan);
  check "pp_print_array" Format.(asprintf "%a%a" (pp_print_array ~pp_sep:pp_print_nothing pp_print_int) [| 1; 2 |] (pp_print_iter List.iter pp_print_int) [ 3 ] = "123");
  check "int_in_range" (Random.int_in_range ~min:4 ~max:4 = 4 && refused (fun () -> Random.int_in_range ~min:1 ~max:0));
  check "In_channel" In_channel.(input_line stdin = None && input_char stdin = None && input_all stdin = "" && input_lines stdin = [] && fold_lines (fun _ _ -> 1) 0 stdin = 0);
  check "scanf_opt" (Scanf.scanf_opt "%d" succ = None);
  ignore (Random.(bits32 (), bits64 (), nativebits ()), Format.(get_std_formatter (), get_err_formatter ()), Sys.is_regular_file);
  ignore In_channel.(open_text, open_bin, open_gen, close, close_noerr, set_binary_mode, seek, pos, with_open_text, with_open_bin, with_open_gen, Out_channel.set_buffered)

module Ints = Set.Make (Int)
module Lists = Map.Make (Int)

let () =
  check "Set.to_list" (Ints.(to_list (of_list xs)) = [ 1; 2; 3 ]);
  check "add_to_list" (Lists.(to_list (add_to_list 1 5 (add_to_list 2 6 (of_list [ (1, [ 4 ]) ])))) = [ (1, [ 5; 4 ]); (2, [ 6 ]) ])

let () =
  let smile = Uchar.of_int 0x1F600 and b = Bytes.make 4 'a' in
  let back set get valid = set b 0 smile = 4 && Uchar.utf_decode_uchar (get b 0) = smile && valid b && set b 1 smile = 0 in
  check "utf" Bytes.(back set_utf_8_uchar get_utf_8_uchar is_valid_utf_8 && back set_utf_16le_uchar get_utf_16le_uchar is_valid_utf_16le && back set_utf_16be_uchar get_utf_16be_uchar is_valid_utf_16be);
  check "half of a pair" (not (String.is_valid_utf_16be "\216\061a"));
  check "transpose" (List.of_seq (Seq.map List.of_seq (Seq.transpose (Seq.map List.to_seq (List.to_seq [ [ 1; 2 ]; [ 3 ] ])))) = [ [ 1; 3 ]; [ 2 ] ]);
  check "pp_print_substring" Format.(asprintf "%a%t" (pp_print_substring ~pos:1 ~len:1) "abc" (fun ppf -> pp_print_substring_as ~pos:0 ~len:1 ppf 0 "d") = "bd");
  ignore Format.(print_substring, print_substring_as, pp_infinity, get_str_formatter ())

let () =
  let s = Random.split () in
  check "in_range" Random.(int32_in_range ~min:3l ~max:3l = 3l && State.int64_in_range s ~min:(-5L) ~max:(-5L) = -5L && nativeint_in_range ~min:1n ~max:1n = 1n)

let () =
  let sum = Seq.fold_left ( + ) 0 in
  check "product" (sum (Seq.map_product ( * ) Seq.empty (Seq.ints 0)) = 0 && Seq.is_empty (Seq.product Seq.empty Seq.empty))
