(* What formats scan with. The scanner of a format gives a continuation a function that reads the
   values from a channel, and then hands them to a receiver. A width is the most characters that a
   conversion may take. *)

let scanner (Stdlib_format (_, _, scan)) = scan
let mismatch () = raise (Scanf.Scan_failure (Internal.open_string "the message of Scan_failure"))

let channel (source : Scanf.Scanning.in_channel) =
  let (Stdlib_in_channel (_, _, closed)) = source.origin in
  if !closed then Internal.unmodelled "scanning a channel that is closed";
  if not source.started then begin
    source.started <- true;
    InternalIo.move source.stdlib_scanned (InternalIo.position source.origin);
    InternalIo.move source.origin (Internal.open_count "how far Scanf reads ahead")
  end;
  source.stdlib_scanned

(* Reads the values, and only then calls the receiver, whose own exceptions are not caught. *)
let run format source found failed =
  scanner format (fun read receiver ->
      match read (channel source) with
      | give -> found (give receiver)
      | exception ((Scanf.Scan_failure _ | Failure _ | End_of_file) as e) -> failed e)

let next ic = match InternalIo.peek ic with Some c -> c | None -> raise End_of_file
let char ic = input_char ic
let is_blank = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false

let take_while p width ic =
  InternalIo.take ic (min width (InternalIo.count_until (fun c -> not (p c)) ic))

let expect c ic = if next ic = c then ignore (char ic) else mismatch ()

let literal text ic =
  let one = function
    | ' ' -> ignore (take_while is_blank max_int ic)
    | '\n' ->
        if next ic = '\r' then expect '\r' ic;
        expect '\n' ic
    | c -> expect c ic
  in
  String.iter one text

let at_end ic = if InternalIo.left ic > 0 then mismatch ()
let count (_ : in_channel) = Internal.open_int "the counters of Scanf"
let word width ic = take_while (fun c -> not (is_blank c)) width ic

let word_until stop width ic =
  let s = take_while (fun c -> c <> stop) width ic in
  if String.length s < width then ignore (InternalIo.take ic 1);
  s

let among members width ic = take_while (String.contains members) width ic

let among_until stop members width ic =
  let s = take_while (fun c -> c <> stop && String.contains members c) width ic in
  if InternalIo.left ic > 0 then expect stop ic;
  s

(* Numbers. Each part takes the text so far, which counts towards the width, and adds to it. *)

let one_of marks width ic s =
  s ^ take_while (String.contains marks) (min 1 (width - String.length s)) ic

let any_digits base width ic s =
  s ^ take_while (fun c -> c = '_' || Internal.digit_value c < base) (width - String.length s) ic

let digits base width ic s =
  if String.length s >= width || Internal.digit_value (next ic) >= base then mismatch ();
  any_digits base width ic s

let sign width ic s =
  ignore (next ic);
  one_of "+-" width ic s

let prefixed width ic s =
  if next ic <> '0' then digits 10 width ic s
  else
    let s = one_of "xXob" width ic (one_of "0" width ic s) in
    match s.[String.length s - 1] with
    | 'x' | 'X' -> digits 16 width ic s
    | 'o' -> digits 8 width ic s
    | 'b' -> digits 2 width ic s
    | _ -> any_digits 10 width ic s

let integer letter width ic =
  match letter with
  | 'd' -> digits 10 width ic (sign width ic "")
  | 'i' -> prefixed width ic (sign width ic "")
  | 'u' -> "0u" ^ digits 10 width ic ""
  | 'o' -> "0o" ^ digits 8 width ic ""
  | _ -> "0x" ^ digits 16 width ic ""

let int letter width ic = int_of_string (integer letter width ic)
let int32 letter width ic = Int32.of_string (integer letter width ic)
let int64 letter width ic = Int64.of_string (integer letter width ic)
let nativeint letter width ic = Nativeint.of_string (integer letter width ic)

let float width ic =
  let more part s = if InternalIo.peek ic = Some '_' then s else part s in
  let whole = any_digits 10 width ic (sign width ic "") in
  let dotted = one_of "." width ic whole in
  let number = if dotted = whole then whole else more (any_digits 10 width ic) dotted in
  let marked = one_of "eE" width ic number in
  float_of_string (if marked = number then number else digits 10 width ic (sign width ic marked))

let bool ic =
  let length = match next ic with 't' -> 4 | 'f' -> 5 | _ -> mismatch () in
  match bool_of_string_opt (word length ic) with Some b -> b | None -> mismatch ()

(* Literals of OCaml *)

let within ic = if InternalIo.left ic = 0 then mismatch () else char ic

let escape ic =
  let number base count first =
    let rec go i n =
      if i = count then n
      else
        let digit = Internal.digit_value (within ic) in
        if digit >= base then mismatch () else go (i + 1) ((n * base) + digit)
    in
    let code = go 0 first in
    if code > 255 then mismatch () else Internal.char_of_code code
  in
  match within ic with
  | ('\\' | '\'' | '"') as c -> c
  | 'n' -> '\n'
  | 't' -> '\t'
  | 'b' -> '\b'
  | 'r' -> '\r'
  | '0' .. '9' as c -> number 10 2 (Internal.digit_value c)
  | 'x' -> number 16 2 0
  | '\n' | '\r' -> Internal.unmodelled "a scanned literal that goes on in the next line"
  | _ -> mismatch ()

let quoted_char ic =
  expect '\'' ic;
  let c = match within ic with '\\' -> escape ic | c -> c in
  if within ic <> '\'' then mismatch ();
  c

let quoted_string ic =
  let rec go s =
    match within ic with
    | '"' -> s
    | c -> go (s ^ Internal.string_of_char (if c = '\\' then escape ic else c))
  in
  expect '"' ic;
  go ""
