(* Edge values for the calls of the library. hochc and OCaml both run this text. This first section
   is in every program. Each later one starts with a comment that names a type, and defines make_T
   and show_T, and change_T if the type is mutable. For each parameter of the type, make_T and
   change_T take a maker and show_T takes a shower. *)

(* Choices. The first ones are the digits of the case's number, so that a function of one or two
   arguments meets every combination. Later ones are pseudo-random, and favour the first third of
   the values, which are the ordinary ones. *)

let digits = ref 0
let cases = ref 1
let combinations = ref 1
let noise = ref 0
let calls = ref 0
let moment = ref 0

let chance n =
  noise := ((!noise * 1103515245) + 12345) land 0x3FFF_FFFF;
  (!noise lsr 10) mod n

let pick n =
  if !combinations <= !cases then combinations := !combinations * n;
  if !combinations <= !cases then begin
    let digit = !digits mod n in
    digits := !digits / n;
    digit
  end
  else if chance 3 > 0 then chance ((n + 2) / 3)
  else chance n

let one_of values = values.(pick (Array.length values))

let at_random make =
  combinations := !cases + 1;
  make ()

let start ~case ~most ~seed =
  digits := case;
  cases := most;
  combinations := 1;
  noise := ((case * case * 7919) + (case * 104729) + seed) land 0x3FFF_FFFF;
  calls := 0;
  moment := chance 8

let make_unit () = ()
let show_unit () = ()
let make_bool () = pick 2 = 1
let show_bool b = show_int (if b then 1 else 0)

(* The large ones are so large that OCaml refuses at once to allocate them. *)
let make_int () =
  one_of
    [| 0; 1; 2; 3; 4; 5; -1; 7; -2; 8; 31; 32; 63; 64; 255; 256; -1074; 0xD800;
       0x4_0000_8000_0000; -0x4_0000_0000_0001; max_int - 1; max_int; min_int + 1; min_int |]

let make_char () = one_of [| 'a'; ' '; '0'; 'Z'; '\000'; '\n'; '\''; '"'; '\\'; '\127'; '\223'; '\255' |]
let show_char c = show_int (Char.code c)

let make_string () =
  one_of
    [| ""; "a"; "ab"; "a b,a"; "0"; "-12"; "abcdefghij"; " a\t\n"; "\000\255\"\\'"; "Zz\224"; "a.b";
       "/"; "./a/"; "..a"; "a//b.c.d"; "true"; "+7,x"; "0x1F"; "0b1_0"; "0o8"; "0u9"; "_1"; "1e3"; "1e";
       "-.5"; "1._5 2"; " 1"; "0x1.8p1"; "0x.p1"; "-inf"; "nan"; "4611686018427387904";
       "-2147483648"; "0xFFFFFFFFFFFFFFFF"; "\"a\\n\\300\""; "'\\065'"; "\r\n"; "\\1a\\"; "0123456789abcdef" |]

let rec make_items make n =
  if n = 0 then []
  else
    let x = at_random make in
    x :: make_items make (n - 1)

let make_list make () = make_items make (one_of [| 3; 2; 0; 1; 4; 7; 13 |])
let make_few make = make_items make (one_of [| 2; 3; 0; 1 |])

let rec show_list show = function
  | [] -> show_string "[]"
  | x :: rest -> show x; show_list show rest

let make_exn () = one_of [| Not_found; Exit; Failure "a" |]

let show_exn = function
  | Invalid_argument s -> show_string "Invalid_argument"; show_string s
  | Failure s -> show_string "Failure"; show_string s
  | Sys_error s -> show_string "Sys_error"; show_string s
  | e ->
      show_string
        (match e with
        | Not_found -> "Not_found"
        | End_of_file -> "End_of_file"
        | Division_by_zero -> "Division_by_zero"
        | Exit -> "Exit"
        | Out_of_memory -> "Out_of_memory"
        | Lazy.Undefined -> "Lazy.Undefined"
        | Queue.Empty -> "Queue.Empty"
        | Stack.Empty -> "Stack.Empty"
        | Stream.Failure -> "Stream.Failure"
        | Scanf.Scan_failure _ -> "Scanf.Scan_failure"
        | Fun.Finally_raised _ -> "Fun.Finally_raised"
        | _ -> "another exception")

let attempt show compute = match compute () with x -> show x | exception e -> show_exn e

(* Notes a call of a function that the library was given, and says whether its moment has come. *)
let called () =
  show_string "called";
  incr calls;
  !calls = !moment

(* type float *)

let make_float () =
  one_of
    [| 0.; 1.; -1.; 0.5; 2.; -2.5; 3.; 0.1; -0.; 1e-9; 0.49999999999999994; 1234567.125; 710.; 1e15;
       2147483648.; 4611686018427387904.; -9223372036854775808.; 1e200; max_float; min_float;
       -5e-324; infinity; neg_infinity; nan; 0. /. 0. |]

(* type width *)

let make_width () = one_of [| 0; 6; -6; 1; 25 |]
let show_width n = show_int n

(* type int32 *)

let make_int32 () = one_of [| 0l; 1l; -1l; 7l; -10l; 65536l; 0x7FFF_FFFEl; Int32.max_int; Int32.min_int |]
let show_int32 n = show_int (Int32.to_int n)

(* type int64 *)

let make_int64 () =
  one_of
    [| 0L; 1L; -1L; 7L; -10L; 0x8000_0000L; 0xFFFF_FFFFL; -0x1_0000_0000L; 0x20_0000_0000_0001L;
       0x4000_0000_0000_0000L; 0x7FF0_0000_0000_0001L; Int64.max_int; Int64.min_int |]

let show_int64 n = show_int (Int64.to_int n); show_bool (n < 0L)

(* type nativeint *)

let make_nativeint () =
  one_of [| 0n; 1n; -1n; 7n; -10n; 0x8000_0000n; 0x4000_0000_0000_0000n; Nativeint.max_int; Nativeint.min_int |]

let show_nativeint n = show_int (Nativeint.to_int n); show_bool (n < 0n)

(* type Uchar.t *)

let make_Uchar_t () = Uchar.of_int (one_of [| 0; 0x7F; 0x80; 0xFF; 0x100; 0x800; 0xD7FF; 0xE000; 0xFFFF; 0x10000; 0x10FFFF |])
let show_Uchar_t u = show_int (Uchar.to_int u)

(* type bytes *)

let make_bytes () = Bytes.of_string (make_string ())
let show_bytes b = Bytes.iter show_char b; show_string "end"
let change_bytes b = Bytes.fill b 0 (Bytes.length b) '!'

(* type 'a array *)

let make_array make () = Array.of_list (make_list make ())
let show_array show a = show_list show (Array.to_list a)
let change_array make a = Array.iteri (fun i _ -> a.(i) <- make ()) a

(* type Float.Array.t *)

let make_Float_Array_t () = Float.Array.of_list (make_list (fun () -> one_of [| 1.; 0.; -0.; 2.5; nan |]) ())
let show_Float_Array_t a = show_list show_float (Float.Array.to_list a)
let change_Float_Array_t a = Float.Array.fill a 0 (Float.Array.length a) 9.

(* type 'a ref *)

let make_ref make () = ref (make ())
let show_ref show r = show !r
let change_ref make r = r := make ()

(* type 'a Atomic.t *)

let make_Atomic_t make () = Atomic.make (make ())
let show_Atomic_t show r = show (Atomic.get r)

(* type 'a Lazy.t *)

let make_Lazy_t make () =
  match pick 3 with
  | 0 -> Lazy.from_val (make ())
  | 1 -> let x = make () in lazy (ignore (called ()); x)
  | _ -> lazy (ignore (called ()); raise Exit)

let show_Lazy_t show l = attempt show (fun () -> Lazy.force l)

(* type 'a Seq.t *)

let make_Seq_t make () =
  let rec from items () =
    if called () then raise Exit;
    match items with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, from rest)
  in
  from (make_few make)

let show_Seq_t show s =
  let rec first n s =
    match s () with Seq.Cons (x, rest) when n > 0 -> show x; first (n - 1) rest | _ -> ()
  in
  attempt show_unit (fun () -> first 14 s)

(* type 'a Stream.t *)

let make_Stream_t make () =
  let items = make_few make in
  Stream.from (fun i -> if called () then raise Exit; List.nth_opt items i)

let show_Stream_t show s =
  show_int (Stream.count s);
  attempt (show_list show) (fun () -> Stream.npeek 5 s)

(* type 'a Queue.t *)

let make_Queue_t make () = Queue.of_seq (List.to_seq (make_few make))
let show_Queue_t show q = show_int (Queue.length q); show_list show (List.of_seq (Queue.to_seq q))
let change_Queue_t make q = if chance 2 = 0 then Queue.clear q else Queue.add (make ()) q

(* type 'a Stack.t *)

let make_Stack_t make () = Stack.of_seq (List.to_seq (make_few make))
let show_Stack_t show s = show_int (Stack.length s); Stack.iter show s
let change_Stack_t make s = if chance 2 = 0 then Stack.clear s else Stack.push (make ()) s

(* type Buffer.t *)

let make_Buffer_t () = Buffer.of_seq (String.to_seq (make_string ()))
let show_Buffer_t b = show_string (Buffer.contents b)
let change_Buffer_t b = if chance 2 = 0 then Buffer.clear b else Buffer.add_char b '!'

(* type 'a Weak.t *)

let make_Weak_t make () =
  let items = make_few make in
  let w = Weak.create (List.length items) in
  List.iteri (fun i x -> Weak.set w i (Some x)) items;
  w

let show_Weak_t show w =
  for i = 0 to Weak.length w - 1 do
    match Weak.get w i with Some x -> show x | None -> show_string "None"
  done

(* type 'k 'v Hashtbl.t *)

let make_Hashtbl_t make_key make () =
  let table = Hashtbl.create 1 in
  List.iter (fun key -> Hashtbl.add table key (make ())) (make_few make_key);
  table

let show_Hashtbl_t show_key show table =
  let by_key (a, _) (b, _) = compare a b in
  show_int (Hashtbl.length table);
  List.iter
    (fun (key, _) -> show_key key; show_list show (Hashtbl.find_all table key))
    (List.sort by_key (List.of_seq (Hashtbl.to_seq table)))

let change_Hashtbl_t make_key make table =
  let key = make_key () in
  if chance 2 = 0 then Hashtbl.remove table key else Hashtbl.replace table key (make ())

(* type 'a Tables.t *)

let make_Tables_t make () =
  let table = Tables.create 1 in
  List.iter (fun key -> Tables.add table key (make ())) (make_few make_int);
  table

let show_Tables_t show table =
  show_int (Tables.length table);
  for key = -1 to 7 do show_list show (Tables.find_all table key) done

let change_Tables_t make table = Tables.replace table (make_int ()) (make ())

(* type 'a Maps.t *)

let make_Maps_t make () = List.fold_left (fun m key -> Maps.add key (make ()) m) Maps.empty (make_few make_int)
let show_Maps_t show m = show_list (fun (key, x) -> show_int key; show x) (Maps.bindings m)

(* type Sets.t *)

let make_Sets_t () = List.fold_left (fun s x -> Sets.add x s) Sets.empty (make_few make_int)
let show_Sets_t s = show_list show_int (Sets.elements s)

(* type in_channel *)

let make_in_channel () =
  let ic = try open_in "edges.txt" with Sys_error _ -> exit 0 in
  (match pick 4 with
  | 0 -> ()
  | 1 -> ignore (input_line ic)
  | 2 -> (try while true do ignore (input_char ic) done with End_of_file -> ())
  | _ -> close_in ic);
  ic

let show_in_channel ic = attempt show_string (fun () -> input_line ic); close_in ic

(* type out_channel *)

let make_out_channel () = if make_bool () then stdout else stderr
let show_out_channel oc = show_bool (oc = stdout)

(* type Scanf.Scanning.in_channel *)

let make_Scanf_Scanning_in_channel () = Scanf.Scanning.from_string (make_string ())
let show_Scanf_Scanning_in_channel source = attempt show_string (fun () -> Scanf.bscanf source "%s@\001" Fun.id)

(* type Format.formatter *)

let make_Format_formatter () =
  if make_bool () then Format.pp_print_string Format.str_formatter "pending";
  Format.str_formatter

let show_Format_formatter ppf =
  Format.pp_print_string ppf "next";
  show_string (Format.flush_str_formatter ())

(* type Random.State.t *)

let make_Random_State_t () = Random.State.make [| 1 |]
let show_Random_State_t (_ : Random.State.t) = ()

(* type Printexc.raw_backtrace *)

let make_Printexc_raw_backtrace () = Printexc.get_raw_backtrace ()
let show_Printexc_raw_backtrace (_ : Printexc.raw_backtrace) = ()

(* type Str.regexp *)

let make_Str_regexp () =
  Str.regexp
    (one_of [| "a"; ""; "[ ,]+"; "\\(a\\)\\|b"; "a*"; "^"; "$"; "\\b"; "\\(.\\)\\1"; "[^a-z]?"; "\\(a*\\)*b"; "\\(\\(a\\)\\|b\\)*" |])

(* Also shows what the latest search has left. *)
let show_Str_regexp r =
  attempt show_int Str.match_end;
  attempt show_int (fun () -> Str.group_beginning 1);
  attempt show_int (fun () -> Str.search_forward r "Zb a.b\n0" 0)
