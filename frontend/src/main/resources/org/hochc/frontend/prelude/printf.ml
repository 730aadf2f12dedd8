(* Each of these takes its type from its format, which must be a literal. *)

external printf : string -> 'a = "format_to_nothing"
external eprintf : string -> 'a = "format_to_nothing"
external sprintf : string -> 'a = "format_to_string"
external fprintf : out_channel -> string -> 'a = "format_to_channel"

(* Not supported: bprintf ifprintf ibprintf kfprintf ikfprintf ksprintf kbprintf ikbprintf kprintf
   *)
