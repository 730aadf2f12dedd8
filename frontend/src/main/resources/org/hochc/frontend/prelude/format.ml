(* Printing only: a string would depend on the layout of boxes. *)

external printf : string -> 'a = "format_to_nothing"
external eprintf : string -> 'a = "format_to_nothing"
external print_string : string -> unit = "ignore"
external print_int : int -> unit = "ignore"
external print_newline : unit -> unit = "ignore"

(* Not supported: pp_open_box open_box pp_close_box close_box pp_open_hbox open_hbox pp_open_vbox
   open_vbox pp_open_hvbox open_hvbox pp_open_hovbox open_hovbox pp_print_string pp_print_bytes
   print_bytes pp_print_as print_as pp_print_int pp_print_float print_float pp_print_char print_char
   pp_print_bool print_bool pp_print_space print_space pp_print_cut print_cut pp_print_break
   print_break pp_print_custom_break pp_force_newline force_newline pp_print_if_newline
   print_if_newline pp_print_flush print_flush pp_print_newline pp_set_margin set_margin
   pp_get_margin get_margin pp_set_max_indent set_max_indent pp_get_max_indent get_max_indent
   check_geometry pp_set_geometry set_geometry pp_safe_set_geometry safe_set_geometry
   pp_update_geometry update_geometry pp_get_geometry get_geometry pp_set_max_boxes set_max_boxes
   pp_get_max_boxes get_max_boxes pp_over_max_boxes over_max_boxes pp_open_tbox open_tbox
   pp_close_tbox close_tbox pp_set_tab set_tab pp_print_tab print_tab pp_print_tbreak print_tbreak
   pp_set_ellipsis_text set_ellipsis_text pp_get_ellipsis_text get_ellipsis_text pp_open_stag
   open_stag pp_close_stag close_stag pp_set_tags set_tags pp_set_print_tags set_print_tags
   pp_set_mark_tags set_mark_tags pp_get_print_tags get_print_tags pp_get_mark_tags get_mark_tags
   pp_set_formatter_out_channel set_formatter_out_channel pp_set_formatter_output_functions
   set_formatter_output_functions pp_get_formatter_output_functions get_formatter_output_functions
   pp_set_formatter_out_functions set_formatter_out_functions pp_get_formatter_out_functions
   get_formatter_out_functions pp_set_formatter_stag_functions set_formatter_stag_functions
   pp_get_formatter_stag_functions get_formatter_stag_functions formatter_of_out_channel
   std_formatter err_formatter formatter_of_buffer stdbuf str_formatter flush_str_formatter
   make_formatter formatter_of_out_functions make_symbolic_output_buffer
   clear_symbolic_output_buffer get_symbolic_output_buffer flush_symbolic_output_buffer
   add_symbolic_output_item formatter_of_symbolic_output_buffer pp_print_list pp_print_seq
   pp_print_text pp_print_option pp_print_result pp_print_either fprintf sprintf asprintf dprintf
   ifprintf kfprintf kdprintf ikfprintf ksprintf kasprintf bprintf kprintf
   set_all_formatter_output_functions get_all_formatter_output_functions
   pp_set_all_formatter_output_functions pp_get_all_formatter_output_functions pp_open_tag open_tag
   pp_close_tag close_tag pp_set_formatter_tag_functions set_formatter_tag_functions
   pp_get_formatter_tag_functions get_formatter_tag_functions *)
