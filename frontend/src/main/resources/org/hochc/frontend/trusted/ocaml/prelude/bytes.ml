(* Mutable strings, as arrays of characters. *)

type t = bytes

let length (Stdlib_bytes a) = Array.length a
let get (Stdlib_bytes a) i = a.(i)
let set (Stdlib_bytes a) i c = a.(i) <- c
let unsafe_get (Stdlib_bytes a) i = Array.unsafe_get a i
let unsafe_set (Stdlib_bytes a) i c = Array.unsafe_set a i c
let empty = Stdlib_bytes [||]

let make n c =
  Internal.check_length n Internal.max_string_length "Bytes.create";
  Stdlib_bytes (Internal.array_make n c)

let init n f =
  let b = make n ' ' in
  let (Stdlib_bytes a) = b in
  for i = 0 to n - 1 do
    Internal.array_set a i (f i)
  done;
  b

let create n = init n (fun _ -> Internal.open_char "a byte that was never written")

let of_string s =
  let a = Internal.array_make (String.length s) ' ' in
  String.iteri (fun i c -> Internal.array_set a i c) s;
  Stdlib_bytes a

let to_string (Stdlib_bytes a) = Internal.spell (Array.length a) (fun i -> Internal.array_get a i)
let unsafe_of_string s = of_string s
let unsafe_to_string b = to_string b
let copy b = sub b 0 (length b)

let sub (Stdlib_bytes a) start count =
  Internal.check_range start count (Array.length a) "String.sub / Bytes.sub";
  init count (fun i -> Internal.array_get a (start + i))

let sub_string (Stdlib_bytes a) start count =
  Internal.check_range start count (Array.length a) "String.sub / Bytes.sub";
  Internal.spell count (fun i -> Internal.array_get a (start + i))

let extend b left right =
  let sum m n =
    if (m < 0) = (n < 0) && (m + n < 0) <> (m < 0) then invalid_arg "Bytes.extend" else m + n
  in
  let wide = create (sum (sum (length b) left) right) in
  iteri (fun i c -> if 0 <= i + left && i + left < length wide then set wide (i + left) c) b;
  wide

let fill (Stdlib_bytes a) start count c =
  Internal.check_range start count (Array.length a) "String.fill / Bytes.fill";
  Array.fill a start count c

let blit (Stdlib_bytes source) from (Stdlib_bytes target) into count =
  Internal.check_range from count (Array.length source) "Bytes.blit";
  Internal.check_range into count (Array.length target) "Bytes.blit";
  Array.blit source from target into count

let blit_string s from (Stdlib_bytes a) into count =
  Internal.check_range from count (String.length s) "String.blit / Bytes.blit_string";
  Internal.check_range into count (Array.length a) "String.blit / Bytes.blit_string";
  for i = 0 to count - 1 do
    Internal.array_set a (into + i) (Internal.string_get s (from + i))
  done

let unsafe_fill b start count c =
  Internal.trust_range start count (length b);
  fill b start count c

let unsafe_blit source from b into count =
  Internal.trust_range from count (length source);
  Internal.trust_range into count (length b);
  blit source from b into count

let unsafe_blit_string s from b into count =
  Internal.trust_range from count (String.length s);
  Internal.trust_range into count (length b);
  blit_string s from b into count

let cat a b =
  init (length a + length b) (fun i -> if i < length a then get a i else get b (i - length a))

let concat separator = function
  | [] -> empty
  | first :: rest -> List.fold_left (fun all b -> cat (cat all separator) b) (copy first) rest

let iter f (Stdlib_bytes a) = Array.iter f a
let iteri f (Stdlib_bytes a) = Array.iteri f a
let map f (Stdlib_bytes a) = Stdlib_bytes (Array.map f a)
let mapi f (Stdlib_bytes a) = Stdlib_bytes (Array.mapi f a)
let fold_left f acc (Stdlib_bytes a) = Array.fold_left f acc a
let fold_right f (Stdlib_bytes a) acc = Array.fold_right f a acc
let for_all p (Stdlib_bytes a) = Array.for_all p a
let exists p (Stdlib_bytes a) = Array.exists p a
let to_seq (Stdlib_bytes a) = Array.to_seq a
let to_seqi (Stdlib_bytes a) = Array.to_seqi a
let of_seq chars = Stdlib_bytes (Array.of_seq chars)

(* As for strings *)

let equal (a : t) b = a = b
let compare (a : t) b = Stdlib.compare a b
let starts_with ~prefix b = String.starts_with ~prefix:(to_string prefix) (to_string b)
let ends_with ~suffix b = String.ends_with ~suffix:(to_string suffix) (to_string b)
let split_on_char c b = List.map of_string (String.split_on_char c (to_string b))
let trim b = of_string (String.trim (to_string b))
let escaped b = of_string (String.escaped (to_string b))
let uppercase_ascii b = of_string (String.uppercase_ascii (to_string b))
let lowercase_ascii b = of_string (String.lowercase_ascii (to_string b))
let capitalize_ascii b = of_string (String.capitalize_ascii (to_string b))
let uncapitalize_ascii b = of_string (String.uncapitalize_ascii (to_string b))
let uppercase b = of_string (String.uppercase (to_string b))
let lowercase b = of_string (String.lowercase (to_string b))
let capitalize b = of_string (String.capitalize (to_string b))
let uncapitalize b = of_string (String.uncapitalize (to_string b))
let contains b c = String.contains (to_string b) c
let index b c = String.index (to_string b) c
let index_opt b c = String.index_opt (to_string b) c
let rindex b c = String.rindex (to_string b) c
let rindex_opt b c = String.rindex_opt (to_string b) c
let contains_from b i c = String.contains_from (to_string b) i c
let rcontains_from b i c = String.rcontains_from (to_string b) i c
let index_from b i c = String.index_from (to_string b) i c
let index_from_opt b i c = String.index_from_opt (to_string b) i c
let rindex_from b i c = String.rindex_from (to_string b) i c
let rindex_from_opt b i c = String.rindex_from_opt (to_string b) i c

(* Binary integers *)

let get_uint8 b i = Char.code (get b i)
let get_int8 b i = InternalWord.signed 8 (get_uint8 b i)
let get_uint16_le b i = InternalWord.read16 true (length b) (get b) i
let get_int16_le b i = InternalWord.signed 16 (get_uint16_le b i)
let get_int32_le b i = Int32.of_int (InternalWord.read32 true (length b) (get b) i)
let get_int64_le b i = InternalWord.read64 true (length b) (get b) i
let get_uint16_be b i = InternalWord.read16 false (length b) (get b) i
let get_int16_be b i = InternalWord.signed 16 (get_uint16_be b i)
let get_int32_be b i = Int32.of_int (InternalWord.read32 false (length b) (get b) i)
let get_int64_be b i = InternalWord.read64 false (length b) (get b) i
let get_uint16_ne b i = get_uint16_le b i
let get_int16_ne b i = get_int16_le b i
let get_int32_ne b i = get_int32_le b i
let get_int64_ne b i = get_int64_le b i
let set_uint8 b i n = InternalWord.write b i (InternalWord.bytes true 1 n)
let set_int8 b i n = set_uint8 b i n
let set_uint16_le b i n = InternalWord.write b i (InternalWord.bytes true 2 n)
let set_int16_le b i n = set_uint16_le b i n
let set_int32_le b i n = InternalWord.write b i (InternalWord.bytes true 4 (Int32.to_int n))
let set_int64_le b i n = InternalWord.write b i (InternalWord.bytes64 true n)
let set_uint16_be b i n = InternalWord.write b i (InternalWord.bytes false 2 n)
let set_int16_be b i n = set_uint16_be b i n
let set_int32_be b i n = InternalWord.write b i (InternalWord.bytes false 4 (Int32.to_int n))
let set_int64_be b i n = InternalWord.write b i (InternalWord.bytes64 false n)
let set_uint16_ne b i n = set_uint16_le b i n
let set_int16_ne b i n = set_int16_le b i n
let set_int32_ne b i n = set_int32_le b i n
let set_int64_ne b i n = set_int64_le b i n

(* Unicode *)

let get_utf_8_uchar b i = String.get_utf_8_uchar (to_string b) i
let is_valid_utf_8 b = String.is_valid_utf_8 (to_string b)
let set_utf_8_uchar b i u = InternalWord.encode b i (InternalWord.utf_8 (Uchar.to_int u))
let get_utf_16le_uchar b i = String.get_utf_16le_uchar (to_string b) i
let is_valid_utf_16le b = String.is_valid_utf_16le (to_string b)
let set_utf_16le_uchar b i u = InternalWord.encode b i (InternalWord.utf_16 true (Uchar.to_int u))
let get_utf_16be_uchar b i = String.get_utf_16be_uchar (to_string b) i
let is_valid_utf_16be b = String.is_valid_utf_16be (to_string b)
let set_utf_16be_uchar b i u = InternalWord.encode b i (InternalWord.utf_16 false (Uchar.to_int u))

(* External in OCaml: length get set create unsafe_get unsafe_set unsafe_blit unsafe_blit_string
   unsafe_fill *)
