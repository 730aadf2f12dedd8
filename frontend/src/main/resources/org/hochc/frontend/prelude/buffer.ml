(* Buffers, as strings that grow. *)

type t = { mutable buffer_text : string }

let create (_ : int) = { buffer_text = "" }
let contents b = b.buffer_text
let length b = String.length b.buffer_text
let clear b = b.buffer_text <- ""
let reset b = clear b
let add_string b s = b.buffer_text <- b.buffer_text ^ s
let add_char b c = add_string b (Internal.string_of_char c)

(* Not supported: to_bytes sub blit nth output_buffer truncate add_utf_8_uchar add_utf_16le_uchar
   add_utf_16be_uchar add_bytes add_substring add_subbytes add_substitute add_buffer add_channel
   to_seq to_seqi add_seq of_seq add_uint8 add_int8 add_uint16_ne add_uint16_be add_uint16_le
   add_int16_ne add_int16_be add_int16_le add_int32_ne add_int32_be add_int32_le add_int64_ne
   add_int64_be add_int64_le *)
