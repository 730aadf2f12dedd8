(* Str, Unix and Float.Array. *)
let strings = list Fun.id
let subjects = [ ""; "a"; " a  b "; "ab,,Ab,"; "x12 abab\nb]-"; "a^\\" ]

let patterns =
  [ ""; " +"; ","; "a*"; "[ \t]*"; "\\(ab\\)\\1"; "\\([a-z]+\\)\\([0-9]+\\)?"; "^b\\|b$"; "\\bab"; "[]-]";
    "[^a-b]+"; ".\\(.\\)"; "\\(a\\|ab\\)*,"; "\\(a*\\)*b"; "*"; "a\\^\\"; "[^]]?"; "\\("; "a\\)"; "[a"; "[]" ]

let () =
  let open Str in
  let spans s = [ int (match_beginning ()); int (match_end ()); matched_string s ] in
  let part = function Text s -> "T" ^ s | Delim s -> "D" ^ s in
  let tried name show run =
    List.iter (fun text -> each (name ^ " " ^ text) show (fun s -> run (regexp text) s) subjects) patterns
  in
  tried "string_match" strings (fun r s -> if string_match r s 1 then spans s else spans "");
  tried "search_forward" strings (fun r s -> ignore (search_forward r s 0); spans s);
  tried "search_backward" int (fun r s -> search_backward r s (String.length s));
  tried "groups" strings (fun r s ->
      ignore (search_forward r s 0);
      let first = matched_group 1 s in
      [ first; int (group_beginning 1); int (group_end 1); replace_matched "<\\1\\\\\\n>" s ]);
  tried "split" (list strings) (fun r s ->
      [ split r s; bounded_split r s 2; split_delim r s; bounded_split_delim r s 2;
        List.map part (full_split r s); List.map part (bounded_full_split r s 2) ]);
  tried "replace" strings (fun r s ->
      [ global_replace r "_" s; global_replace r "(\\0)" s; replace_first r "-" s;
        global_substitute r (fun s -> p "." (matched_string s ^ "!")) s;
        substitute_first r (fun _ -> raise Not_found) s ]);
  tried "bad templates" Fun.id (fun r s -> replace_first r (if s = "a" then "\\" else "\\2") s);
  each "fold" (list strings) (fun s ->
      List.map (fun r -> split_delim r s)
        [ regexp_case_fold "A[B-C]"; regexp_case_fold "[^A]"; regexp_string "^\\"; regexp_string_case_fold "aB" ]) subjects;
  each "quote" Fun.id quote patterns;
  each "parts" strings (fun n -> [ string_before "abc" n; string_after "abc" n; first_chars "abc" n; last_chars "abc" n ]) [ 0; 1; 4 ]

let () =
  case "the clock" unit (fun () ->
      Unix.(ignore (time (), gettimeofday (), (times ()).tms_utime, getpid (), getenv); sleep 0; sleepf 0.));
  case "states of Random" int (fun () ->
      Random.set_state (Random.State.copy (Random.get_state ()));
      0);
  case "MakeSeeded" int (fun () ->
      let module T = Hashtbl.MakeSeeded (struct type t = int let equal a b = a mod 2 = b mod 2 let hash seed n = seed + (n mod 2) end) in
      let t = T.create ~random:false 1 in
      T.add t 1 5; T.replace t 3 6; T.find t 7 + T.length t)

let () =
  let open Float.Array in
  let floats a = list string_of_float (to_list a) in
  let three () = of_list [ 2.; 1.; 3. ] in
  let sizes = [ -1; 0; 2; 4 ] in
  each "make" floats (fun n -> append (make n 1.) (make (length (create n)) 0.)) sizes;
  each "init" floats (fun n -> concat [ init n float; copy (three ()) ]) sizes;
  each "get" floats (fun n -> let a = three () in set a 1 (get a n); unsafe_set a 0 (unsafe_get a 2); a) sizes;
  each "sub" floats (fun n -> sub (three ()) 1 n) sizes;
  each "fill" floats (fun n -> let a = three () in fill a 1 n 0.; a) sizes;
  each "blit" floats (fun n -> let a = three () in blit a 0 a 1 n; a) sizes;
  each "map2" floats (fun n -> map2 ( +. ) (make 2 1.) (make n 2.)) sizes;
  each "iter2" unit (fun n -> iter2 (fun _ _ -> p "." ()) (make 2 1.) (make n 2.)) sizes;
  case "maps" floats (fun () ->
      iter (fun x -> ignore (seen (truncate x))) (three ());
      iteri (fun i _ -> ignore (seen i)) (of_seq (Seq.map snd (to_seqi (of_seq (to_seq (three ()))))));
      three () |> map sqrt |> mapi (fun i x -> float i +. x) |> map_to_array truncate |> map_from_array float);
  case "folds" string_of_float (fun () -> fold_left ( -. ) 0. (three ()) /. fold_right ( -. ) (three ()) 0.);
  case "tests" (list bool) (fun () ->
      [ for_all (( < ) 1.) (three ()); exists (( < ) 1.) (three ()); mem nan (make 1 nan); mem_ieee nan (make 1 nan) ]);
  each "sorts" floats (fun by -> let a = three () in by compare a; a) [ sort; stable_sort; fast_sort ]
