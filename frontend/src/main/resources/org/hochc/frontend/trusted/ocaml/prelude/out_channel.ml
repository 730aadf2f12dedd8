(* Output channels. *)

type t = out_channel
type open_flag = Stdlib.open_flag

let open_text name = open_out name
let open_bin name = open_out name
let open_gen flags permissions name = open_out_gen flags permissions name
let close oc = close_out oc
let close_noerr oc = close_out oc
let set_binary_mode oc binary = set_binary_mode_out oc binary
let set_buffered (_ : t) (_ : bool) = ()
let seek oc i = seek_out oc (Int64.to_int i)
let pos oc = Int64.of_int (pos_out oc)
let length oc = Int64.of_int (out_channel_length oc)
let stdout = Stdlib.stdout
let stderr = Stdlib.stderr
let output_char = Stdlib.output_char
let output_byte = Stdlib.output_byte
let output_string = Stdlib.output_string
let output_bytes = Stdlib.output_bytes
let output = Stdlib.output
let output_substring = Stdlib.output_substring
let flush = Stdlib.flush
let flush_all = Stdlib.flush_all

let with_open_text name f =
  let oc = open_out name in
  Fun.protect ~finally:(fun () -> close_out oc) (fun () -> f oc)

let with_open_bin name f = with_open_text name f
let with_open_gen (_ : open_flag list) (_ : int) name f = with_open_text name f

(* Not supported: output_bigarray is_binary_mode is_buffered isatty *)
