(* Pretty-printing. Text is exact until a box or a break has a say in it, and then is open. *)

type formatter =
    | Stdlib_formatter of out_channel
    | Stdlib_to_string of string ref
    | Stdlib_to_buffer of Buffer.t
  [@@abstract]

type tag = string
type stag = String_tag of tag

type formatter_out_functions = {
    out_string : string -> int -> int -> unit;
    out_flush : unit -> unit;
    out_newline : unit -> unit;
    out_spaces : int -> unit;
    out_indent : int -> unit;
  }

type formatter_stag_functions = {
    mark_open_stag : stag -> string;
    mark_close_stag : stag -> string;
    print_open_stag : stag -> unit;
    print_close_stag : stag -> unit;
  }

type formatter_tag_functions = {
    mark_open_tag : tag -> string;
    mark_close_tag : tag -> string;
    print_open_tag : tag -> unit;
    print_close_tag : tag -> unit;
  }

type symbolic_output_item =
    | Output_flush
    | Output_newline
    | Output_string of string
    | Output_spaces of int
    | Output_indent of int

type geometry = { max_indent : int; margin : int }

let std_formatter = Stdlib_formatter stdout
let err_formatter = Stdlib_formatter stderr
let get_std_formatter () = std_formatter
let get_err_formatter () = err_formatter
let get_str_formatter () = str_formatter
let pp_infinity = 1_000_000_010
let formatter_of_out_channel oc = Stdlib_formatter oc
let formatter_of_buffer b = Stdlib_to_buffer b
let str_formatter = Stdlib_to_string InternalPrint.pending

let flush_str_formatter () =
  let text = !InternalPrint.pending in
  InternalPrint.pending := "";
  text

(* Text. When it reaches a buffer depends on the layout too. *)

let pp_print_string ppf s =
  match ppf with
  | Stdlib_formatter oc -> output_string oc s
  | Stdlib_to_string text -> text := !text ^ s
  | Stdlib_to_buffer b -> Buffer.add_string b (InternalPrint.layout ())

let pp_print_as ppf (_ : int) s = pp_print_string ppf s
let pp_print_substring ~pos ~len ppf s = pp_print_string ppf (String.sub s pos len)
let pp_print_substring_as ~pos ~len ppf (_ : int) s = pp_print_substring ~pos ~len ppf s
let pp_print_bytes ppf b = pp_print_string ppf (Bytes.to_string b)
let pp_print_int ppf n = pp_print_string ppf (string_of_int n)
let pp_print_float ppf x = pp_print_string ppf (string_of_float x)
let pp_print_char ppf c = pp_print_string ppf (Internal.string_of_char c)
let pp_print_bool ppf b = pp_print_string ppf (string_of_bool b)
let pp_print_flush ppf () = pp_print_string ppf ""
let pp_print_newline ppf () = pp_print_string ppf "\n"
let pp_print_nothing (_ : formatter) () = ()

(* Layout *)

let pp_open_box ppf (_ : int) = pp_print_cut ppf ()
let pp_open_hbox ppf () = pp_print_cut ppf ()
let pp_open_vbox ppf (_ : int) = pp_print_cut ppf ()
let pp_open_hvbox ppf (_ : int) = pp_print_cut ppf ()
let pp_open_hovbox ppf (_ : int) = pp_print_cut ppf ()
let pp_close_box ppf () = pp_print_cut ppf ()
let pp_print_space ppf () = pp_print_cut ppf ()
let pp_print_cut ppf () = pp_print_string ppf (InternalPrint.layout ())
let pp_print_break ppf (_ : int) (_ : int) = pp_print_cut ppf ()
let pp_force_newline ppf () = pp_print_cut ppf ()
let pp_print_if_newline ppf () = InternalPrint.may_drop_later_text ppf; pp_print_cut ppf ()
let pp_open_tbox ppf () = pp_print_cut ppf ()
let pp_close_tbox ppf () = pp_print_cut ppf ()
let pp_set_tab ppf () = pp_print_cut ppf ()
let pp_print_tab ppf () = pp_print_cut ppf ()
let pp_print_tbreak ppf (_ : int) (_ : int) = pp_print_cut ppf ()
let pp_open_tag ppf (_ : tag) = pp_print_cut ppf ()
let pp_open_stag ppf (_ : stag) = pp_print_cut ppf ()
let pp_close_stag ppf () = pp_print_cut ppf ()
let pp_close_tag ppf () = pp_print_cut ppf ()
let pp_print_text ppf (_ : string) = pp_print_cut ppf ()

let pp_print_custom_break ppf ~fits:(_ : string * int * string)
    ~breaks:(_ : string * int * string) =
  pp_print_cut ppf ()

let pp_set_margin ppf (_ : int) = InternalPrint.may_drop_pending_text ppf
let pp_get_margin (_ : formatter) () = Internal.open_int InternalPrint.setting
let pp_set_max_indent ppf (_ : int) = InternalPrint.may_drop_pending_text ppf
let pp_get_max_indent (_ : formatter) () = Internal.open_int InternalPrint.setting
let pp_set_max_boxes ppf (_ : int) = InternalPrint.may_drop_later_text ppf
let pp_get_max_boxes (_ : formatter) () = Internal.open_int InternalPrint.setting
let pp_set_ellipsis_text (_ : formatter) (_ : string) = ()
let pp_get_ellipsis_text (_ : formatter) () = Internal.open_string InternalPrint.setting
let pp_set_print_tags (_ : formatter) (_ : bool) = ()
let pp_get_print_tags (_ : formatter) () = Internal.open_bool InternalPrint.setting
let pp_set_mark_tags (_ : formatter) (_ : bool) = ()
let pp_get_mark_tags (_ : formatter) () = Internal.open_bool InternalPrint.setting
let pp_set_tags (_ : formatter) (_ : bool) = ()
let pp_over_max_boxes (_ : formatter) () = Internal.open_bool InternalPrint.setting
let check_geometry { max_indent; margin } = 2 <= max_indent && max_indent < margin

let pp_get_geometry ppf () =
  { max_indent = pp_get_max_indent ppf (); margin = pp_get_margin ppf () }

let pp_safe_set_geometry ppf ~max_indent:(_ : int) ~margin = pp_set_margin ppf margin

let pp_set_geometry ppf ~max_indent ~margin =
  if max_indent < 2 then invalid_arg "Format.pp_set_geometry: max_indent < 2";
  if margin <= max_indent then invalid_arg "Format.pp_set_geometry: margin <= max_indent";
  pp_set_margin ppf margin

(* Containers *)

let pp_print_iter ?(pp_sep = pp_print_cut) iter (pp : formatter -> 'a -> unit) ppf items : unit =
  let first = ref true in
  iter (fun x -> if !first then first := false else pp_sep ppf (); pp ppf x) items

let pp_print_list ?(pp_sep = pp_print_cut) (pp : formatter -> 'a -> unit) ppf = function
  | [] -> ()
  | first :: rest ->
      pp ppf first;
      List.iter (fun x -> pp_sep ppf (); pp ppf x) rest

let pp_print_array ?pp_sep pp ppf a = pp_print_iter ?pp_sep Array.iter pp ppf a
let pp_print_seq ?pp_sep pp ppf s = pp_print_iter ?pp_sep Seq.iter pp ppf s

let pp_print_option ?(none = pp_print_nothing) pp ppf = function
  | None -> none ppf ()
  | Some x -> pp ppf x

let pp_print_result ~ok ~error (ppf : formatter) r : unit =
  Result.fold ~ok:(fun x -> ok ppf x) ~error:(fun e -> error ppf e) r

let pp_print_either ~left ~right (ppf : formatter) e =
  Either.iter ~left:(fun x -> left ppf x) ~right:(fun x -> right ppf x) e

(* Formats *)

let kdprintf k (format : ('a, formatter, unit, 'd) format4) =
  InternalPrint.printer format (fun write ->
      k (fun ppf -> write (ppf, true, pp_print_string ppf, ignore)))

let kfprintf k ppf format = kdprintf (fun print -> print ppf; k ppf) format

let kasprintf k format =
  kdprintf (fun print -> let text = ref "" in print (Stdlib_to_string text); k !text) format

let ksprintf k (format : ('a, unit, string, 'd) format4) =
  InternalPrint.printer format (fun write -> k (InternalPrint.to_string () true write))

let ikfprintf k ppf (format : ('a, formatter, unit, 'd) format4) = Printf.ikfprintf k ppf format
let kprintf k format = ksprintf k format
let dprintf format = kdprintf Fun.id format
let fprintf ppf format = kfprintf ignore ppf format
let ifprintf ppf format = ikfprintf ignore ppf format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let bprintf b format = fprintf (formatter_of_buffer b) format
let sprintf format = ksprintf Fun.id format
let asprintf format = kasprintf Fun.id format

(* On the standard output *)

let open_box a = pp_open_box std_formatter a
let open_hbox () = pp_open_hbox std_formatter ()
let open_vbox a = pp_open_vbox std_formatter a
let open_hvbox a = pp_open_hvbox std_formatter a
let open_hovbox a = pp_open_hovbox std_formatter a
let close_box () = pp_close_box std_formatter ()
let print_space () = pp_print_space std_formatter ()
let print_cut () = pp_print_cut std_formatter ()
let print_break a b = pp_print_break std_formatter a b
let force_newline () = pp_force_newline std_formatter ()
let print_if_newline () = pp_print_if_newline std_formatter ()
let open_tbox () = pp_open_tbox std_formatter ()
let close_tbox () = pp_close_tbox std_formatter ()
let set_tab () = pp_set_tab std_formatter ()
let print_tab () = pp_print_tab std_formatter ()
let print_tbreak a b = pp_print_tbreak std_formatter a b
let open_tag a = pp_open_tag std_formatter a
let open_stag a = pp_open_stag std_formatter a
let close_stag () = pp_close_stag std_formatter ()
let close_tag () = pp_close_tag std_formatter ()
let print_string a = pp_print_string std_formatter a
let print_bytes a = pp_print_bytes std_formatter a
let print_int a = pp_print_int std_formatter a
let print_float a = pp_print_float std_formatter a
let print_char a = pp_print_char std_formatter a
let print_bool a = pp_print_bool std_formatter a
let print_as a b = pp_print_as std_formatter a b
let print_flush () = pp_print_flush std_formatter ()
let print_newline () = pp_print_newline std_formatter ()
let set_tags a = pp_set_tags std_formatter a
let over_max_boxes () = pp_over_max_boxes std_formatter ()
let set_margin a = pp_set_margin std_formatter a
let get_margin () = pp_get_margin std_formatter ()
let set_max_indent a = pp_set_max_indent std_formatter a
let get_max_indent () = pp_get_max_indent std_formatter ()
let set_max_boxes a = pp_set_max_boxes std_formatter a
let get_max_boxes () = pp_get_max_boxes std_formatter ()
let set_ellipsis_text a = pp_set_ellipsis_text std_formatter a
let get_ellipsis_text () = pp_get_ellipsis_text std_formatter ()
let set_print_tags a = pp_set_print_tags std_formatter a
let get_print_tags () = pp_get_print_tags std_formatter ()
let set_mark_tags a = pp_set_mark_tags std_formatter a
let get_mark_tags () = pp_get_mark_tags std_formatter ()
let get_geometry () = pp_get_geometry std_formatter ()
let set_geometry ~max_indent ~margin = pp_set_geometry std_formatter ~max_indent ~margin
let safe_set_geometry ~max_indent ~margin = pp_safe_set_geometry std_formatter ~max_indent ~margin
let print_substring ~pos ~len s = pp_print_substring ~pos ~len std_formatter s
let print_substring_as ~pos ~len size s = pp_print_substring_as ~pos ~len std_formatter size s

(* Not supported: pp_update_geometry update_geometry pp_set_formatter_out_channel
   set_formatter_out_channel pp_set_formatter_output_functions set_formatter_output_functions
   pp_get_formatter_output_functions get_formatter_output_functions pp_set_formatter_out_functions
   set_formatter_out_functions pp_get_formatter_out_functions get_formatter_out_functions
   pp_set_formatter_stag_functions set_formatter_stag_functions pp_get_formatter_stag_functions
   get_formatter_stag_functions stdbuf make_formatter formatter_of_out_functions
   make_symbolic_output_buffer clear_symbolic_output_buffer get_symbolic_output_buffer
   flush_symbolic_output_buffer add_symbolic_output_item formatter_of_symbolic_output_buffer
   set_all_formatter_output_functions get_all_formatter_output_functions
   pp_set_all_formatter_output_functions pp_get_all_formatter_output_functions
   pp_set_formatter_tag_functions set_formatter_tag_functions pp_get_formatter_tag_functions
   get_formatter_tag_functions get_stdbuf synchronized_formatter_of_out_channel
   make_synchronized_formatter type:symbolic_output_buffer *)
