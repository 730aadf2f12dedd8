(* What OCaml runs before edges.ml. To hochc the three showers are externals. *)

#load "str.cma";;

let transcript = Buffer.create 4096
let show_int n = Printf.bprintf transcript " i%d" n
let show_float x = Printf.bprintf transcript " f%Ld" (Int64.bits_of_float x)

let show_string s =
  Buffer.add_string transcript " s";
  String.iter (fun c -> Printf.bprintf transcript "%02x" (Char.code c)) s

(* Several programs share one process, so showing stdin must leave it open for the next. *)
let close_in ic = if ic != stdin then close_in ic

(* Each case finds the library as a new process would. *)
let reset_library () =
  List.iter
    (fun ppf ->
      Format.pp_print_flush ppf ();
      Format.pp_set_geometry ppf ~max_indent:68 ~margin:78;
      Format.pp_set_max_boxes ppf max_int;
      Format.pp_set_tags ppf false)
    [ Format.std_formatter; Format.str_formatter ];
  ignore (Format.flush_str_formatter ());
  ignore (Str.string_match (Str.regexp "a") "" 0)

let run_cases main file_text cases =
  let oc = open_out_bin "edges.txt" in
  output_string oc file_text;
  close_out oc;
  List.iter
    (fun case ->
      reset_library ();
      Printf.bprintf transcript "\n@case %d" case;
      try ignore (main case) with e -> show_string (Printexc.to_string e))
    cases;
  reset_library ();
  flush_all ();
  print_endline (Buffer.contents transcript)
;;
