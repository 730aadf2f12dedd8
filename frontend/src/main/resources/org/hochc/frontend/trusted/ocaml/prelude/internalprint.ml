(* What formats print with. A format is its text, a printer and a scanner. The printer takes a
   continuation and then the values, and gives the continuation a function that writes them to a
   sink: the first argument of %a, whether the @ of Format counts, and what to do with a string
   and with the result of %a. *)

let printer (Stdlib_format (_, print, _)) = print
let put (_, _, text, _) s : unit = text s

let directive (_, pretty, text, _) written meaning : unit =
  text (if pretty then meaning else written)

let custom (target, _, _, result) f : unit = result (f target)
let custom_with (target, _, _, result) f x : unit = result (f target x)
let layout () = Internal.open_string "how Format lays out boxes and breaks"
let setting = "the settings of a formatter"
let pending = ref ""
let unusable _ = Internal.unmodelled "a format that is not meant for this use"

let to_string target pretty write =
  let text = ref "" in
  let add s = text := !text ^ s in
  write (target, pretty, add, add);
  !text

let may_drop_pending_text : Format.formatter -> unit = function
  | Stdlib_to_string text -> text := layout ()
  | Stdlib_formatter _ | Stdlib_to_buffer _ -> ()

let may_drop_later_text : Format.formatter -> unit = function
  | Stdlib_to_string _ -> Internal.unmodelled "a formatter that leaves text out of a string"
  | Stdlib_formatter _ | Stdlib_to_buffer _ -> ()

let write channel =
  match channel with
  | Stdlib_file (closed, _) -> if !closed then InternalIo.may_fail "a write to a closed channel"
  | Stdlib_stdout | Stdlib_stderr -> ()

(* Conversions *)

let append a b = a ^ b
let bool b = string_of_bool b
let char c = Internal.string_of_char c
let quoted_string s = "\"" ^ String.escaped s ^ "\""
let quoted_char c = "'" ^ Char.escaped c ^ "'"
let int_signed n = string_of_int n
let int32_signed n = Int32.to_string n
let int64_signed n = Int64.to_string n
let nativeint_signed n = Nativeint.to_string n
let int_unsigned base n = InternalWord.digits base (Int64.logand (Int64.of_int n) Int64.max_int)
let int32_unsigned base n = InternalWord.digits base (InternalWord.unsigned32 n)
let int64_unsigned base n = InternalWord.digits base n
let nativeint_unsigned base n = InternalWord.digits base (Int64.of_nativeint n)
let float letter precision x = InternalFloat.format letter precision x
let rare_float (_ : float) = Internal.open_string "a float printed with %h or with #"

let float_literal plus precision x =
  if x <> x then "nan"
  else if x = infinity then "infinity"
  else if x = neg_infinity then "neg_infinity"
  else signed plus (InternalFloat.with_dot (float 'g' precision x))

(* Flags and widths *)

let upper s = String.uppercase_ascii s
let signed plus s = if String.starts_with ~prefix:"-" s then s else plus ^ s
let prefixed prefix s = if s = "0" then s else prefix ^ s

let rec grouped s =
  let n = String.length s - 3 in
  if n <= 0 || Internal.string_get s (n - 1) = '-' then s
  else grouped (Internal.string_sub s 0 n) ^ "_" ^ Internal.rest_of s n

let filling width c s = Internal.string_make (max 0 (width - String.length s)) c
let pad_right width s = s ^ filling (abs width) ' ' s
let pad_left width s = if width < 0 then pad_right width s else filling width ' ' s ^ s

(* How much of a number comes before its digits. *)
let lead s =
  let at i = if i < String.length s then Internal.string_get s i else '0' in
  match (at 0, at 1) with ('-' | '+' | ' '), _ -> 1 | '0', ('x' | 'X') -> 2 | _ -> 0

let pad_zeros width s =
  if width < 0 then pad_right width s
  else Internal.string_sub s 0 (lead s) ^ filling width '0' s ^ Internal.rest_of s (lead s)

let least_digits count s = pad_zeros (abs count + lead s) s
