(* Strings of bytes. *)

type t = string

external length : string -> int = "STRING_LENGTH"

let get s i =
  Internal.check_index i (length s);
  Internal.string_get s i

let unsafe_get s i =
  Internal.trust_index i (length s);
  Internal.string_get s i

let make n c =
  Internal.check_length n Internal.max_string_length "Bytes.create";
  Internal.string_make n c

let init n f =
  Internal.check_length n Internal.max_string_length "Bytes.create";
  Internal.spell n f

let sub s start count =
  Internal.check_range start count (length s) "String.sub / Bytes.sub";
  Internal.string_sub s start count

let empty = ""
let cat a b = a ^ b
let copy s = s ^ ""
let equal (a : t) b = a = b
let compare (a : t) b = Stdlib.compare a b

let rec concat separator = function
  | [] -> ""
  | [ s ] -> copy s
  | s :: rest -> s ^ separator ^ concat separator rest

let iteri (f : int -> char -> unit) s =
  for i = 0 to length s - 1 do
    f i (Internal.string_get s i)
  done

let iter (f : char -> unit) s = iteri (fun _ c -> f c) s
let mapi f s = Internal.spell (length s) (fun i -> f i (Internal.string_get s i))
let map f s = mapi (fun _ c -> f c) s

let fold_left f acc s =
  let rec fold i acc =
    if i >= length s then acc else fold (i + 1) (f acc (Internal.string_get s i))
  in
  fold 0 acc

let fold_right f s acc =
  let rec fold i acc = if i < 0 then acc else fold (i - 1) (f (Internal.string_get s i) acc) in
  fold (length s - 1) acc

let for_all p s = Internal.first_index (fun c -> not (p c)) s 0 = length s
let exists p s = Internal.first_index p s 0 < length s
let contains s c = Internal.index_of c s 0 < length s

let contains_from s i c =
  if i < 0 || i > length s then invalid_arg "String.contains_from / Bytes.contains_from";
  Internal.index_of c s i < length s

let rcontains_from s i c =
  if i < 0 || i >= length s then invalid_arg "String.rcontains_from / Bytes.rcontains_from";
  Internal.last_index_of c s i >= 0

let index_from_opt s i c =
  if i < 0 || i > length s then invalid_arg "String.index_from_opt / Bytes.index_from_opt";
  let i = Internal.index_of c s i in
  if i < length s then Some i else None

let rindex_from_opt s i c =
  if i < -1 || i >= length s then invalid_arg "String.rindex_from_opt / Bytes.rindex_from_opt";
  let i = Internal.last_index_of c s i in
  if i >= 0 then Some i else None

let index_from s i c =
  if i < 0 || i > length s then invalid_arg "String.index_from / Bytes.index_from";
  Internal.found (index_from_opt s i c)

let rindex_from s i c =
  if i < -1 || i >= length s then invalid_arg "String.rindex_from / Bytes.rindex_from";
  Internal.found (rindex_from_opt s i c)

let index_opt s c = index_from_opt s 0 c
let rindex_opt s c = rindex_from_opt s (length s - 1) c
let index s c = Internal.found (index_opt s c)
let rindex s c = Internal.found (rindex_opt s c)
let uppercase s = map Char.uppercase s
let lowercase s = map Char.lowercase s
let capitalize s = mapi (fun i c -> if i = 0 then Char.uppercase c else c) s
let uncapitalize s = mapi (fun i c -> if i = 0 then Char.lowercase c else c) s
let uppercase_ascii s = map Char.uppercase_ascii s
let lowercase_ascii s = map Char.lowercase_ascii s
let capitalize_ascii s = mapi (fun i c -> if i = 0 then Char.uppercase_ascii c else c) s
let uncapitalize_ascii s = mapi (fun i c -> if i = 0 then Char.lowercase_ascii c else c) s

let starts_with ~prefix s =
  length prefix <= length s && Internal.string_sub s 0 (length prefix) = prefix

let ends_with ~suffix s =
  length suffix <= length s
  && Internal.string_sub s (length s - length suffix) (length suffix) = suffix

let split_on_char separator s =
  let rec split start =
    let stop = Internal.first_index (fun c -> c = separator) s start in
    Internal.string_sub s start (stop - start)
    :: (if stop >= length s then [] else split (stop + 1))
  in
  split 0

let trim s =
  let solid = function ' ' | '\012' | '\n' | '\r' | '\t' -> false | _ -> true in
  let start = Internal.first_index solid s 0 in
  let rec stop i =
    if i <= start || solid (Internal.string_get s (i - 1)) then i else stop (i - 1)
  in
  Internal.string_sub s start (stop (length s) - start)

let escaped s =
  let escape = function '"' -> "\\\"" | '\'' -> "'" | c -> Char.escaped c in
  fold_left (fun text c -> text ^ escape c) "" s

let hash (s : t) = Hashtbl.hash s
let seeded_hash seed (s : t) = Hashtbl.seeded_hash seed s

let to_seqi s =
  let rec from i () =
    if i < length s then Seq.Cons ((i, Internal.string_get s i), from (i + 1)) else Seq.Nil
  in
  from 0

let to_seq s = Seq.map snd (to_seqi s)
let of_seq chars = Seq.fold_left (fun s c -> s ^ Internal.string_of_char c) "" chars
let get_utf_8_uchar s i = InternalWord.decode_utf_8 s i
let get_utf_16le_uchar s i = InternalWord.decode_utf_16 true s i
let get_utf_16be_uchar s i = InternalWord.decode_utf_16 false s i
let is_valid_utf_8 s = InternalWord.is_valid get_utf_8_uchar s 0
let is_valid_utf_16le s = InternalWord.is_valid get_utf_16le_uchar s 0
let is_valid_utf_16be s = InternalWord.is_valid get_utf_16be_uchar s 0

(* Bytes *)

let of_bytes b = Bytes.to_string b
let to_bytes s = Bytes.of_string s
let create n =
  Internal.check_length n Internal.max_string_length "String.create";
  Bytes.create n

let set b i c = Bytes.set b i c
let unsafe_set b i c = Bytes.unsafe_set b i c
let fill b start count c = Bytes.fill b start count c
let unsafe_fill b start count c = Bytes.unsafe_fill b start count c
let blit s from b into count = Bytes.blit_string s from b into count
let unsafe_blit s from b into count = Bytes.unsafe_blit_string s from b into count

(* Binary integers *)

let get_uint8 s i = Char.code (get s i)
let get_int8 s i = InternalWord.signed 8 (get_uint8 s i)
let get_uint16_le s i = InternalWord.read16 true (length s) (get s) i
let get_int16_le s i = InternalWord.signed 16 (get_uint16_le s i)
let get_int32_le s i = Int32.of_int (InternalWord.read32 true (length s) (get s) i)
let get_int64_le s i = InternalWord.read64 true (length s) (get s) i
let get_uint16_be s i = InternalWord.read16 false (length s) (get s) i
let get_int16_be s i = InternalWord.signed 16 (get_uint16_be s i)
let get_int32_be s i = Int32.of_int (InternalWord.read32 false (length s) (get s) i)
let get_int64_be s i = InternalWord.read64 false (length s) (get s) i
let get_uint16_ne s i = get_uint16_le s i
let get_int16_ne s i = get_int16_le s i
let get_int32_ne s i = get_int32_le s i
let get_int64_ne s i = get_int64_le s i

(* External in OCaml: length get create set unsafe_get unsafe_set unsafe_blit unsafe_fill *)
