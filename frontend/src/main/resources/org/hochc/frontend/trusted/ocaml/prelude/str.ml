(* Regular expressions, from OCaml's library str. *)

type regexp = Stdlib_regexp of (InternalRegexp.pattern * int * bool) [@@abstract]
type split_result = Text of string | Delim of string

let regexp text =
  let pattern, groups, fault = InternalRegexp.read text in
  InternalRegexp.check text fault;
  Stdlib_regexp (pattern, groups, false)

let regexp_string text =
  let before c rest = InternalRegexp.Then (InternalRegexp.just c, rest) in
  Stdlib_regexp (String.fold_right before text InternalRegexp.Nothing, 0, false)

let regexp_case_fold text =
  let (Stdlib_regexp (pattern, groups, _)) = regexp text in
  Stdlib_regexp (pattern, groups, true)

let regexp_string_case_fold text =
  let (Stdlib_regexp (pattern, groups, _)) = regexp_string text in
  Stdlib_regexp (pattern, groups, true)

let quote text =
  let add quoted c =
    quoted ^ (if String.contains "[]*.\\?+^$" c then "\\" else "") ^ Internal.string_of_char c
  in
  String.fold_left add "" text

(* Searching *)

let string_match (Stdlib_regexp r) s i =
  Internal.check_range i 0 (String.length s) "Str.string_match";
  Option.is_some (InternalRegexp.search r s i 0)

let search_forward (Stdlib_regexp r) s i =
  Internal.check_range i 0 (String.length s) "Str.search_forward";
  fst (Internal.found (InternalRegexp.search r s i 1))

let search_backward (Stdlib_regexp r) s i =
  Internal.check_range i 0 (String.length s) "Str.search_backward";
  fst (Internal.found (InternalRegexp.search r s i (-1)))

let group_beginning number = fst (InternalRegexp.span number "Str.group_beginning")
let group_end number = snd (InternalRegexp.span number "Str.group_end")
let match_beginning () = group_beginning 0
let match_end () = group_end 0

let matched_group number s =
  let start, stop = InternalRegexp.span number "Str.matched_group" in
  String.sub s start (stop - start)

let matched_string s = matched_group 0 s

(* Replacing *)

let replace_matched template s =
  if Internal.is_literal_like "[^\\\\]*" template then template
  else InternalRegexp.expanded template 0 s

let global_substitute (Stdlib_regexp r) f s = InternalRegexp.substituted r f s 0 0
let global_replace r template s = global_substitute r (fun s -> replace_matched template s) s

let substitute_first (Stdlib_regexp r) f s =
  match InternalRegexp.search r s 0 1 with
  | None -> s
  | Some (start, stop) ->
      (* OCaml's handler for a failed search is around this call too. *)
      try Internal.string_sub s 0 start ^ f s ^ Internal.rest_of s stop with Not_found -> s

let replace_first r template s = substitute_first r (fun s -> replace_matched template s) s

(* Splitting *)

let bounded_split (Stdlib_regexp r) s most =
  let start = match InternalRegexp.search r s 0 0 with Some (_, stop) -> stop | None -> 0 in
  List.map fst (InternalRegexp.pieces r s start most false)

let bounded_split_delim (Stdlib_regexp r) s most =
  if s = "" then [] else List.map fst (InternalRegexp.pieces r s 0 most true)

let bounded_full_split (Stdlib_regexp r) s most =
  let parts (text, delimiter) =
    (if text = "" then [] else [ Text text ])
    @ match delimiter with Some d -> [ Delim d ] | None -> []
  in
  List.concat_map parts (InternalRegexp.pieces r s 0 most false)

let split r s = bounded_split r s 0
let split_delim r s = bounded_split_delim r s 0
let full_split r s = bounded_full_split r s 0

(* Parts of strings *)

let string_before s n = String.sub s 0 n
let string_after s n = String.sub s n (String.length s - n)
let first_chars s n = string_before s n
let last_chars s n = String.sub s (String.length s - n) n

(* Not supported: string_partial_match *)
