(* These run with no arguments and an empty standard input. Where the result is OCaml's own affair, a
   case shows only that the call returns; what is only named here touches files, or ends the run. *)

let () =
  let b = Bytes.make 2 '.' in
  case "read_line" id read_line;
  each "reading at the end" unit (fun read -> read ())
    [ (fun () -> ignore (read_int_opt ())); (fun () -> ignore (read_float ())); (fun () -> ignore (read_float_opt ())); (fun () -> ignore (input_char stdin));
      (fun () -> ignore (input_byte stdin)); (fun () -> ignore (input_line stdin)); (fun () -> ignore (input_binary_int stdin));
      (fun () -> Buffer.add_channel (Buffer.create 1) stdin 1); (fun () -> set_binary_mode_in stdin true) ];
  each "input" int (fun (i, n) -> input stdin b i n) ranges;
  each "really_input" unit (fun (i, n) -> really_input stdin b i n) ranges;
  each "really_input_string" id (really_input_string stdin) [ -1; 0; 1 ];
  each "output" unit (fun (i, n) -> if n <= 0 || i > 0 then (output stdout b i n; output_substring stdout "" i n)) ranges;
  each "opening what is not there" unit (fun f -> try f "/no/such/file" with Sys_error _ -> failwith "no file")
    [ (fun name -> close_in (open_in name)); (fun name -> close_in_noerr (open_in_bin name)); (fun name -> close_in (open_in_gen [ Open_rdonly ] 0 name));
      (fun name -> ignore (List.map (fun f -> Scanf.Scanning.close_in (f name)) Scanf.Scanning.[ open_in; open_in_bin; from_file; from_file_bin ])) ];
  case "scanf" int (fun () -> Scanf.scanf " %d" id);
  ignore Scanf.Scanning.(stdib, from_channel, Stream.of_channel);
  case "invalid_arg" unit (fun () -> invalid_arg "it");
  case "channels" (list bool) (fun () -> [ stdout == stdout; stdout == stderr; stdout <> stderr; stdin == stdin ]);
  case "printing" unit (fun () ->
      print_string ""; prerr_string ""; print_bytes Bytes.empty; prerr_bytes Bytes.empty; output_string stdout ""; output_bytes stdout Bytes.empty;
      Buffer.output_buffer stdout (Buffer.create 1); set_binary_mode_out stdout true; flush stdout; flush_all ());
  ignore (read_int, print_endline, print_newline, prerr_char, prerr_int, prerr_float, prerr_endline, prerr_newline, output_char, output_byte, output_binary_int);
  ignore (open_out, open_out_bin, open_out_gen, close_out, close_out_noerr, seek_out, pos_out, out_channel_length, seek_in, pos_in, in_channel_length, exit);
  ignore Sys.(getenv, getenv_opt, command, file_exists, is_directory, remove, rename, chdir, mkdir, rmdir, getcwd, readdir, Digest.file);
  ignore Filename.(temp_file, open_temp_file, temp_dir_name, get_temp_dir_name, set_temp_dir_name)

let () =
  let open Sys in
  case "Sys" ints (fun () -> [ word_size; int_size; max_array_length; max_floatarray_length; max_string_length; Array.length argv; opaque_identity 1 ]);
  ignore (fun () -> backend_type);
  case "Sys tests" (list bool) (fun () -> [ big_endian; unix; win32; cygwin; os_type = "Unix"; !interactive; argv == argv ]);
  case "signals" ints (fun () ->
      catch_break false; set_signal sigint Signal_default;
      [ sigabrt; sigalrm; sigfpe; sighup; sigill; sigint; sigkill; sigpipe; sigquit; sigsegv; sigterm; sigusr1; sigusr2; sigchld; sigcont; sigstop; sigtstp; sigttin; sigttou; sigvtalrm; sigprof; sigbus; sigpoll; sigsys; sigtrap; sigurg; sigxcpu; sigxfsz ]);
  case "its own affair" unit (fun () ->
      enable_runtime_warnings false;
      ignore (time (), ocaml_version, executable_name, runtime_variant (), runtime_parameters (), runtime_warnings_enabled ());
      ignore (__FILE__, __MODULE__, __LOC__, __LINE__, __FUNCTION__, __POS__, __LOC_OF__ 1, __LINE_OF__ 1, __POS_OF__ 1, Float.erf 1., Float.erfc 1.);
      ignore Hashtbl.(stats, randomize (), is_randomized (), hash 1, seeded_hash 1 1, hash_param 1 1 1, seeded_hash_param 1 1 1 1));
  case "Gc" unit (fun () ->
      let open Gc in
      minor (); major (); full_major (); compact (); finalise_release (); eventlog_pause (); eventlog_resume (); set { (get ()) with verbose = 0 };
      ignore (print_stat, stat (), quick_stat (), counters (), minor_words (), allocated_bytes (), major_slice 0, get_minor_free ()));
  case "Printexc" int (fun () ->
      let open Printexc in
      record_backtrace false;
      let trace = get_raw_backtrace () in
      ignore (to_string Exit, to_string_default Exit, exn_slot_name Exit, backtrace_status (), get_backtrace (), raw_backtrace_to_string (get_callstack 1), print_backtrace, print_raw_backtrace);
      print succ (catch succ (try raise_notrace Exit with Exit -> 1)) + raise_with_backtrace Not_found trace);
  case "Arg" (list id) (fun () ->
      let options = Arg.align [ ("-v", Arg.Unit (fun () -> p "v" ()), " verbose") ] in
      Arg.parse options (fun s -> p s ()) "usage";
      ignore (Arg.usage, Arg.usage_string options "");
      int !Arg.current :: List.map (fun (key, _, _) -> key) options)

let () =
  let open Random in
  let s = State.make [| 1 |] and number = string_of_int in
  self_init (); init 1; full_init [| 1 |];
  each "Random.int" number (fun n -> int n + State.int s n) [ -1; 0; 1; 0x4000_0000 ];
  each "Random.full_int" number (fun n -> full_int n + State.full_int s n) [ -1; 0; 1 ];
  each "Random.int32" Int32.to_string (fun n -> Int32.(add (int32 (of_int n)) (State.int32 s (of_int n)))) [ 0; 1 ];
  each "Random.int64" Int64.to_string (fun n -> Int64.(add (int64 (of_int n)) (State.int64 s (of_int n)))) [ 0; 1 ];
  each "Random.nativeint" Nativeint.to_string (fun n -> Nativeint.(add (nativeint (of_int n)) (State.nativeint s (of_int n)))) [ 0; 1 ];
  case "Random" string_of_float (fun () -> ignore (bool (), bits (), State.bool s, State.bits (State.make_self_init ())); float 0. +. State.float s 0.)

let () =
  case "later" unit (fun () -> at_exit (fun () -> print_string ""); do_at_exit (); ignore Gc.(finalise, finalise_last));
  each "Sys.signal" bool (fun number -> try ignore (Sys.signal number Sys.Signal_ignore); false with Sys_error _ -> true) [ Sys.sigint; Sys.sigkill ];
  case "printers" (list id) (fun () ->
      Printexc.register_printer (function Exit -> Some "exit" | _ -> None);
      Printexc.register_printer (fun _ -> p "asked" (); raise Not_found);
      ignore Printexc.(set_uncaught_exception_handler, default_uncaught_exception_handler);
      [ Printexc.to_string Exit; option id (Printexc.use_printers Exit) ]);
  each "Weak" (list bool) (fun (i, n) ->
      let w = Weak.create 2 in
      Weak.fill w i n None; Weak.blit w 0 w i n; Weak.set w i None;
      [ Weak.check w n; Weak.get w (Weak.length w - i) = Some 1 ]) ranges;
  case "Lexing" int (fun () -> Lexing.dummy_pos.pos_cnum)
