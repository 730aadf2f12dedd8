let sprintf = Printf.sprintf

let () =
  let numbers = [ 0; 42; -42; 1234567; min_int ] in
  each "flags" id (fun n -> sprintf "%u|%#x|%#X|%#o|%#d|%.4d|%8.4d|%08.4d|%#08x|%+06d|%-+6d|%n" n n n n n n n n n n n n) numbers;
  each "stars" id (fun w -> sprintf "%*d|%-*d|%0*d|%.*f|%*s|%*.*e" w 7 w 7 w 7 w 1.5 w "a" w w 1.5) [ -4; 0; 3 ];
  each "sizes" id (fun n -> sprintf "%ld|%lx|%lu|%Ld|%Lx|%Lu|%nd|%no" (Int32.of_int n) (Int32.of_int n) (Int32.of_int n) (Int64.of_int n) (Int64.of_int n) (Int64.of_int n) (Nativeint.of_int n) (Nativeint.of_int n)) numbers;
  each "floats" id (fun x -> sprintf "%F|%.3F|%E|%G|%08.2f|% f|%.f" x x x x x x x) [ 0.; 1.; -2.5; 1e20; 1.25e-7; infinity ];
  case "strings" id (fun () -> sprintf "%.3s|%05s|%6S|%3c|%-6b|%,%@|@[@.@@@%%@%d@" "a" "b" "c" 'd' true 1);
  case "%a and %t" id (fun () -> sprintf "%a %t %a" (fun () x -> int (seen x)) 1 (fun () -> p "t" "u") (fun () -> ints) [ seen 2 ]);
  case "nothing before the last argument" id (fun () -> let f = sprintf "%t%d" (fun () -> p "late" "") in p "early" (); f 1 ^ f 2);
  case "ksprintf" int (fun () -> let fail format = Printf.ksprintf failwith format in Printf.kprintf String.length "%d" 100 + fail "%s %d" "no" 1);
  case "bprintf" id (fun () ->
      let b = Buffer.create 1 in
      Printf.bprintf b "%d%a" 1 (fun b -> Printf.bprintf b "<%s>") "x";
      Printf.ibprintf b "%t" (fun _ -> p "never" ());
      Printf.ikbprintf (fun b -> Buffer.add_char b '?') b "%d" 2;
      Printf.kbprintf Buffer.contents b "%c" '!');
  case "channels" int (fun () ->
      Printf.printf "%a%!" (fun oc x -> p (bool (oc == stdout)) x) ();
      Printf.eprintf "%t" (fun oc -> p (bool (oc == stdout)) ());
      Printf.fprintf stdout "%s" "";
      Printf.ifprintf () "%t" (fun () -> p "never" ());
      Printf.kfprintf (fun _ -> 1) stdout "%s" "" + Printf.ikfprintf (fun _ -> 2) stdout "%d" 3);
  case "formats as values" (list id) (fun () ->
      let first = format_of_string "%d-" and (second : _ format) = ("%s" : _ format) in
      [ sprintf (first ^^ second ^^ "!") 1 "a"; string_of_format (first ^^ "x") ])

let () =
  let open Format in
  let comma ppf () = fprintf ppf ", " in
  case "asprintf" id (fun () -> asprintf "%d@@@%%@x@?%a@.%t" 1 (pp_print_list ~pp_sep:comma pp_print_int) [ 1; 2 ] (dprintf "%s" "d"));
  case "printers" id (fun () ->
      asprintf "%a%a%a%a%a%a%a%a%a" pp_print_float 1. pp_print_char 'c' (pp_print_option pp_print_bool) None (pp_print_option ~none:comma pp_print_string) None
        (pp_print_result ~ok:pp_print_bytes ~error:pp_print_int) (Error 1) (pp_print_either ~left:pp_print_bool ~right:pp_print_int) (Either.Left true)
        (pp_print_seq ~pp_sep:pp_print_newline pp_print_int) (List.to_seq [ 1; 2 ]) (fun ppf -> pp_print_as ppf 0) "as" pp_print_flush ());
  case "continuations" ints (fun () ->
      [ kasprintf String.length "%d" 10; ksprintf String.length "%d@." 10; kprintf String.length "a"; kfprintf (fun _ -> 1) err_formatter "%t" (fun _ -> p "t" ());
        ikfprintf (fun _ -> 2) std_formatter "%d" 1; kdprintf (fun print -> String.length (asprintf "%t" print)) "abc" ]);
  case "str_formatter" id (fun () -> fprintf str_formatter "a"; ifprintf str_formatter "b"; pp_print_string str_formatter (sprintf "c"); let s = flush_str_formatter () in s ^ flush_str_formatter ());
  each "geometry" bool (fun (max_indent, margin) -> safe_set_geometry ~max_indent ~margin; set_geometry ~max_indent ~margin; check_geometry { max_indent; margin }) [ (1, 5); (5, 5); (60, 70) ];
  case "layout raises nothing" unit (fun () ->
      let b = Buffer.create 1 in
      let ppf = formatter_of_buffer b in
      List.iter (fun f -> f ppf 2) [ pp_open_box; pp_open_vbox; pp_open_hvbox; pp_open_hovbox; pp_set_margin; pp_set_max_indent; pp_set_max_boxes ];
      List.iter (fun f -> f ppf ()) [ pp_open_hbox; pp_close_box; pp_print_space; pp_print_cut; pp_force_newline; pp_print_if_newline; pp_open_tbox; pp_set_tab; pp_print_tab; pp_close_tbox; pp_close_tag ];
      List.iter (fun f -> f ppf false) [ pp_set_tags; pp_set_print_tags; pp_set_mark_tags ];
      List.iter (fun f -> f ppf "s") [ pp_print_text; pp_open_tag; pp_set_ellipsis_text ];
      List.iter (fun f -> f ppf 1 2) [ pp_print_break; pp_print_tbreak ];
      pp_print_custom_break ppf ~fits:("", 1, "") ~breaks:("", 0, "");
      pp_open_stag ppf (String_tag "t"); pp_close_stag ppf (); open_stag (String_tag "t"); close_stag ();
      pp_set_geometry ppf ~max_indent:5 ~margin:9;
      pp_safe_set_geometry ppf ~max_indent:5 ~margin:9;
      ignore (pp_get_margin ppf (), pp_get_max_indent ppf (), pp_get_max_boxes ppf (), pp_get_ellipsis_text ppf (), pp_get_print_tags ppf (), pp_get_mark_tags ppf (), pp_over_max_boxes ppf (), pp_get_geometry ppf ());
      bprintf b "@[<v 2>%d@ @;<1 2>@]" 1;
      (* From here on all that would be printed is dropped by OCaml too. *)
      set_max_boxes 2; set_ellipsis_text ""; open_box 0; open_hbox (); open_vbox 0; open_hvbox 0; open_hovbox 0; open_tbox (); open_tag "t";
      print_string "s"; print_bytes Bytes.empty; print_int 1; print_float 1.; print_char 'c'; print_bool true; print_as 1 "s";
      print_space (); print_cut (); print_break 1 1; force_newline (); print_if_newline (); set_tab (); print_tab (); print_tbreak 1 1;
      close_tag (); close_tbox (); close_box (); set_tags false; set_print_tags false; set_mark_tags false; print_flush (); set_margin 78; set_max_indent 68;
      ignore (get_margin (), get_max_indent (), get_max_boxes (), get_ellipsis_text (), get_print_tags (), get_mark_tags (), over_max_boxes (), get_geometry ());
      printf ""; eprintf ""; fprintf (formatter_of_out_channel stdout) "")

let () =
  let scan name show read = each name show (fun s -> try read s with Scanf.Scan_failure _ -> failwith "mismatch") in
  let open Scanf in
  let numerals = [ ""; " "; "12"; "-3 "; "+"; "-x"; "1_0a"; "0x1f"; "0b2"; "0o17"; "007"; "0"; "fF"; "99999999999999999999"; "1.5e2"; ".5"; "1.e"; "1._2"; "-.5E-1x" ] in
  let rest x s = x ^ "/" ^ s in
  scan "%d" id (fun s -> sscanf s "%d%s" (fun n -> rest (int n))) numerals;
  scan "%2d" id (fun s -> sscanf s " %2d%s" (fun n -> rest (int n))) numerals;
  scan "%i" id (fun s -> sscanf s "%i%s" (fun n -> rest (int n))) numerals;
  scan "%x" id (fun s -> sscanf s "%x%s" (fun n -> rest (int n))) numerals;
  scan "%u" id (fun s -> sscanf s "%u%s" (fun n -> rest (int n))) numerals;
  scan "%o" id (fun s -> sscanf s "%o%s" (fun n -> rest (int n))) numerals;
  scan "%f" id (fun s -> sscanf s "%f%s" (fun x -> rest (string_of_float x))) numerals;
  scan "sizes" id (fun s -> sscanf s "%ld %Ld %nd" (Printf.sprintf "%ld %Ld %nd")) [ "1 2 3"; "3000000000 2 3" ];
  let words = [ ""; "a"; "ab cd"; "ab,cd"; "a\ncd"; "a\r\ncd"; "ab1,x"; ",,"; "abcd,e" ] in
  scan "%s" id (fun s -> sscanf s "%s %s" rest) words;
  scan "%s@," id (fun s -> sscanf s "%s@,%s" rest) words;
  scan "%2s@," id (fun s -> sscanf s "%2s@,%s" rest) words;
  scan "%[a-c]" id (fun s -> sscanf s "%[a-c]%[^\n]" rest) words;
  scan "%[a-c]@," id (fun s -> sscanf s "%[a-c]@,%s" rest) words;
  scan "newline" id (fun s -> sscanf s "a\n%s%!" id) words;
  scan "%c" id (fun s -> sscanf s "%0c%_c%c" (fun a b -> char a ^ char b)) words;
  scan "%S" id (fun s -> sscanf s "%S" id) [ ""; "a"; "\"a\\n\\065\\x41\\\"\""; "\"a"; "\"\\q\""; "\"\\300\"" ];
  scan "%C" char (fun s -> sscanf s "%C" id) [ ""; "'a'"; "'\\''"; "'ab'"; "'a" ];
  scan "%B" bool (fun s -> sscanf s "%B" id) [ ""; "true"; "falsely"; "tru"; "x" ];
  scan "unescaped" id unescaped [ "a\\tb"; "\\" ];
  scan "ksscanf" int (fun s -> ksscanf s (fun _ _ -> -1) "%d" (fun n -> if n = 0 then failwith "own" else n)) [ ""; "x"; "0"; "5" ];
  scan "bscanf" ints (fun s ->
      let source = Scanning.from_string s in
      let rec all () = if Scanning.end_of_input source then [] else let n = kscanf source (fun _ e -> raise e) "%d " id in n :: all () in
      let first = bscanf source ("%d" ^^ ":") id in
      first :: all ()) [ "1:2 3 "; "1:"; "1" ]
