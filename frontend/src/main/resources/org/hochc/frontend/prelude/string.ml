(* Strings of bytes. *)

type t = string

external length : string -> int = "STRING_LENGTH"

let get s i =
  Internal.check_index i (length s);
  Internal.string_get s i

let make n c =
  if n < 0 then invalid_arg "Bytes.create";
  Internal.string_make n c

let init n f =
  let rec init i s = if i >= n then s else init (i + 1) (s ^ Internal.string_of_char (f i)) in
  if n < 0 then invalid_arg "Bytes.create" else init 0 ""

let sub s start count =
  Internal.check_range start count (length s) "String.sub / Bytes.sub";
  Internal.string_sub s start count

let empty = ""
let cat = ( ^ )
let equal (a : t) b = a = b
let compare (a : t) b = Stdlib.compare a b

let rec concat separator = function
  | [] -> ""
  | [ s ] -> s
  | s :: rest -> s ^ separator ^ concat separator rest

let iteri (f : int -> char -> unit) s =
  for i = 0 to length s - 1 do
    f i (Internal.string_get s i)
  done

let iter (f : char -> unit) s = iteri (fun _ c -> f c) s
let mapi f s = init (length s) (fun i -> f i (Internal.string_get s i))
let map f s = mapi (fun _ c -> f c) s

let fold_left f acc s =
  let rec fold i acc = if i >= length s then acc else fold (i + 1) (f acc (Internal.string_get s i)) in
  fold 0 acc

let fold_right f s acc =
  let rec fold i acc = if i < 0 then acc else fold (i - 1) (f (Internal.string_get s i) acc) in
  fold (length s - 1) acc

let for_all p s = Internal.first_index (fun c -> not (p c)) s 0 = length s
let exists p s = Internal.first_index p s 0 < length s
let contains s c = exists (fun d -> d = c) s

let index_opt s c =
  let i = Internal.first_index (fun d -> d = c) s 0 in
  if i < length s then Some i else None

let index s c = match index_opt s c with Some i -> i | None -> raise Not_found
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
    Internal.string_sub s start (stop - start) :: (if stop >= length s then [] else split (stop + 1))
  in
  split 0

let trim s =
  let solid = function ' ' | '\012' | '\n' | '\r' | '\t' -> false | _ -> true in
  let start = Internal.first_index solid s 0 in
  let rec stop i = if i <= start || solid (Internal.string_get s (i - 1)) then i else stop (i - 1) in
  Internal.string_sub s start (stop (length s) - start)

let escaped s =
  let escape = function '"' -> "\\\"" | '\'' -> "'" | c -> Char.escaped c in
  fold_left (fun text c -> text ^ escape c) "" s

(* Not supported: of_bytes to_bytes contains_from rcontains_from index_from index_from_opt
   rindex_from rindex_from_opt rindex rindex_opt to_seq to_seqi of_seq create set blit copy fill
   uppercase lowercase capitalize uncapitalize get_uint8 get_int8 get_uint16_ne get_uint16_be
   get_uint16_le get_int16_ne get_int16_be get_int16_le get_int32_ne get_int32_be get_int32_le
   get_int64_ne get_int64_be get_int64_le unsafe_get unsafe_set unsafe_blit unsafe_fill *)
