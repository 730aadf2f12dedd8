(* Buffers, as strings that grow. *)

type t = { mutable stdlib_buffer : string } [@@abstract]

let create (_ : int) = { stdlib_buffer = "" }
let contents b = String.copy b.stdlib_buffer
let to_bytes b = Bytes.of_string b.stdlib_buffer
let length b = String.length b.stdlib_buffer
let clear b = b.stdlib_buffer <- ""
let reset b = clear b
let output_buffer oc b = output_string oc b.stdlib_buffer

let sub b start count =
  Internal.check_range start count (length b) "Buffer.sub";
  Internal.string_sub b.stdlib_buffer start count

let blit b from target into count =
  Internal.check_range from count (length b) "Buffer.blit";
  Internal.check_range into count (Bytes.length target) "Buffer.blit";
  Bytes.blit_string b.stdlib_buffer from target into count

let nth b i =
  if i < 0 || i >= length b then invalid_arg "Buffer.nth";
  Internal.string_get b.stdlib_buffer i

let truncate b n =
  Internal.check_range 0 n (length b) "Buffer.truncate";
  b.stdlib_buffer <- Internal.string_sub b.stdlib_buffer 0 n

let add_string b s = b.stdlib_buffer <- b.stdlib_buffer ^ s
let add_char b c = add_string b (Internal.string_of_char c)
let add_bytes b bytes = add_string b (Bytes.to_string bytes)
let add_buffer b other = add_string b other.stdlib_buffer

let add_substring b s start count =
  Internal.check_range start count (String.length s) "Buffer.add_substring/add_subbytes";
  add_string b (Internal.string_sub s start count)

let add_subbytes b bytes start count =
  Internal.check_range start count (Bytes.length bytes) "Buffer.add_substring/add_subbytes";
  add_string b (Bytes.sub_string bytes start count)

let add_channel b ic count =
  if count < 0 || count > Internal.max_string_length then invalid_arg "Buffer.add_channel";
  let s = if count = 0 then "" else InternalIo.take ic count in
  add_string b s;
  if String.length s < count then raise End_of_file

let add_utf_8_uchar b u = add_string b (InternalWord.utf_8 (Uchar.to_int u))
let add_utf_16le_uchar b u = add_string b (InternalWord.utf_16 true (Uchar.to_int u))
let add_utf_16be_uchar b u = add_string b (InternalWord.utf_16 false (Uchar.to_int u))
let add_seq b chars = Seq.iter (add_char b) chars
let of_seq chars = { stdlib_buffer = String.of_seq chars }

let to_seqi b =
  let rec from i () = if i < length b then Seq.Cons ((i, nth b i), from (i + 1)) else Seq.Nil in
  from 0

let to_seq b = Seq.map snd (to_seqi b)

(* Binary integers *)

let add_uint8 b n = add_string b (InternalWord.bytes true 1 n)
let add_int8 b n = add_uint8 b n
let add_uint16_le b n = add_string b (InternalWord.bytes true 2 n)
let add_int16_le b n = add_uint16_le b n
let add_int32_le b n = add_string b (InternalWord.bytes true 4 (Int32.to_int n))
let add_int64_le b n = add_string b (InternalWord.bytes64 true n)
let add_uint16_be b n = add_string b (InternalWord.bytes false 2 n)
let add_int16_be b n = add_uint16_be b n
let add_int32_be b n = add_string b (InternalWord.bytes false 4 (Int32.to_int n))
let add_int64_be b n = add_string b (InternalWord.bytes64 false n)
let add_uint16_ne b n = add_uint16_le b n
let add_int16_ne b n = add_int16_le b n
let add_int32_ne b n = add_int32_le b n
let add_int64_ne b n = add_int64_le b n

(* Not supported: add_substitute *)
