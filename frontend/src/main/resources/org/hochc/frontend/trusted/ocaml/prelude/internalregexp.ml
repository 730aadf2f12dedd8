(* The regular expressions of Str, matched by backtracking. Only `check` can fail. *)

type pattern =
    | One_of of bool * (char * char) list (* inside these ranges, or else outside them *)
    | Line_start
    | Line_end
    | Word_edge
    | Same_as of int
    | Group of int * pattern
    | Nothing
    | Then of pattern * pattern
    | Either of pattern * pattern
    | Many of pattern

(* The start and end of each group that took part, the latest first. Group 0 is the whole. *)
type spans = (int * (int * int)) list

(* Reading. A reader is at a position, has opened some groups, and may have met a fault. *)

type reader = { text : string; mutable at : int; mutable groups : int; mutable fault : string option }

let left r = String.length r.text - r.at
let sees r offset c = offset < left r && Internal.string_get r.text (r.at + offset) = c
let sees_escaped r c = sees r 0 '\\' && sees r 1 c

let next r =
  r.at <- r.at + 1;
  Internal.string_get r.text (r.at - 1)

let complain r message = if r.fault = None then r.fault <- Some message
let just c = One_of (true, [ (c, c) ])

let rec ranges r found =
  if left r = 0 then (complain r "[ class not closed by ]"; found)
  else if sees r 0 ']' && found <> [] then (r.at <- r.at + 1; found)
  else
    let low = next r in
    if left r >= 2 && sees r 0 '-' && not (sees r 1 ']') then (
      r.at <- r.at + 1;
      ranges r ((low, next r) :: found))
    else ranges r ((low, low) :: found)

let rec may_be_empty = function
  | One_of _ -> false
  | Line_start | Line_end | Word_edge | Same_as _ | Nothing | Many _ -> true
  | Group (_, p) -> may_be_empty p
  | Then (p, q) -> may_be_empty p && may_be_empty q
  | Either (p, q) -> may_be_empty p || may_be_empty q

let idle_repetition = "a + after a pattern that may match nothing"

let rec repeated r p =
  if sees r 0 '*' || sees r 0 '+' || sees r 0 '?' then
    match next r with
    | '*' -> repeated r (Many p)
    | '?' -> repeated r (Either (p, Nothing))
    | _ ->
        if may_be_empty p then complain r idle_repetition;
        repeated r (Then (p, Many p))
  else p

let rec alternatives r =
  let escaped () =
    match next r with
    | '(' ->
        r.groups <- r.groups + 1;
        let number = r.groups in
        let inside = alternatives r in
        if sees_escaped r ')' then r.at <- r.at + 2 else complain r "\\( group not closed by \\)";
        Group (number, inside)
    | '1' .. '9' as digit -> Same_as (Internal.digit_value digit)
    | 'b' -> Word_edge
    | c -> just c
  in
  let atom () =
    match next r with
    | '\\' when left r > 0 -> escaped ()
    | '[' when sees r 0 '^' -> r.at <- r.at + 1; One_of (false, ranges r [])
    | '[' -> One_of (true, ranges r [])
    | '^' -> Line_start
    | '$' -> Line_end
    | '.' -> One_of (false, [ ('\n', '\n') ])
    | c -> just c
  in
  let rec sequence () =
    if left r = 0 || sees_escaped r '|' || sees_escaped r ')' then Nothing
    else
      let first = repeated r (atom ()) in
      Then (first, sequence ())
  in
  let first = sequence () in
  if sees_escaped r '|' then (r.at <- r.at + 2; Either (first, alternatives r)) else first

let read text =
  let r = { text; at = 0; groups = 0; fault = None } in
  let pattern = alternatives r in
  if left r > 0 then complain r "spurious \\) in regular expression";
  (pattern, r.groups, r.fault)

(* Characters and classes, each repeated at most once, in groups that neither nest nor repeat.
   Such a text has no fault. *)
let plainly_valid =
  {re|(?sx) (?: (?: \[ \^?+ . [^\]]*+ \] | \\ [^()|b1-9] | [^\[\\^$*+?] ) [*+?]?+ | [$^] | \\ [|b]
    | \\ \( (?: (?: \[ \^?+ . [^\]]*+ \] | \\ [^()|b1-9] | [^\[\\^$*+?] ) [*+?]?+ | [$^] | \\ [|b] )*+ \\ \)
    )*+ |re}

let check text fault =
  if not (Internal.is_literal_like plainly_valid text) then
    match fault with
    | Some message when message = idle_repetition -> Internal.unmodelled message
    | Some message -> failwith message
    | None -> ()

(* Matching *)

let is_word_letter = function
  | '0' .. '9' | 'A' .. 'Z' | 'a' .. 'z' | '_' -> true
  | c -> c >= '\192' && c <> '\215' && c <> '\247'

let within ranges c = List.exists (fun (low, high) -> low <= c && c <= high) ranges

(* What `rest` makes of the first way for a pattern to match from i for which it gives anything. *)
let rec attempt fold s pattern i (spans : spans) rest : spans option =
  let has p j = j >= 0 && j < String.length s && p (Internal.string_get s j) in
  let provided holds j = if holds then rest j spans else None in
  match pattern with
  | One_of (inside, ranges) ->
      let fits c = within ranges c = inside in
      let fits_somehow c =
        let listed c = within ranges c in
        (listed c || listed (Char.lowercase c) || listed (Char.uppercase c)) = inside
      in
      provided (has (if fold then fits_somehow else fits) i) (i + 1)
  | Line_start -> provided (not (has (( <> ) '\n') (i - 1))) i
  | Line_end -> provided (not (has (( <> ) '\n') i)) i
  | Word_edge -> provided (has is_word_letter (i - 1) <> has is_word_letter i) i
  | Same_as number -> (
      match List.assoc_opt number spans with
      | None -> None
      | Some (start, stop) ->
          let n = stop - start in
          provided
            (i + n <= String.length s && Internal.string_sub s i n = Internal.string_sub s start n)
            (i + n))
  | Group (number, p) -> attempt fold s p i spans (fun j spans -> rest j ((number, (i, j)) :: spans))
  | Nothing -> rest i spans
  | Then (p, q) -> attempt fold s p i spans (fun j spans -> attempt fold s q j spans rest)
  | Either (p, q) -> (
      match attempt fold s p i spans rest with None -> attempt fold s q i spans rest | found -> found)
  | Many p -> (
      let again j spans = if j = i then None else attempt fold s pattern j spans rest in
      match attempt fold s p i spans again with None -> rest i spans | found -> found)

(* How many groups the latest search had, the whole included, and their spans; none if it failed. *)
let latest = ref (0, ([] : spans))

(* The span of the first match that starts at i, at i + step and so on; with no step, only at i. *)
let rec search (pattern, groups, fold) s i step =
  if i < 0 || i > String.length s then (latest := (0, []); None)
  else
    match attempt fold s pattern i [] (fun j spans -> Some ((0, (i, j)) :: spans)) with
    | Some spans -> latest := (groups + 1, spans); List.assoc_opt 0 spans
    | None -> search (pattern, groups, fold) s (if step = 0 then -1 else i + step) step

let span number name =
  let count, spans = !latest in
  (* OCaml doubles the number before it checks it. *)
  if number > max_int / 2 then invalid_arg (Internal.open_string "the message of Str");
  if number < 0 || number >= count then invalid_arg name;
  List.assoc number spans

(* Replacing and splitting *)

let rec expanded template i s =
  let stop = Internal.index_of '\\' template i in
  let plain = Internal.string_sub template i (stop - i) in
  if stop = String.length template then plain
  else if stop + 1 = String.length template then failwith "Str.replace: illegal backslash sequence"
  else
    let meant =
      match Internal.string_get template (stop + 1) with
      | '\\' -> "\\"
      | '0' .. '9' as digit -> (
          match List.assoc_opt (Internal.digit_value digit) (snd !latest) with
          | Some (start, stop) -> String.sub s start (stop - start)
          | None -> failwith "Str.replace: reference to unmatched group")
      | _ -> Internal.string_sub template stop 2
    in
    plain ^ meant ^ expanded template (stop + 2) s

(* Copies s from i, with the matches that start at `from` or later replaced. *)
let rec substituted regexp f s i from =
  match if from > String.length s then None else search regexp s from 1 with
  | None -> Internal.rest_of s i
  | Some (start, stop) ->
      let front = Internal.string_sub s i (start - i) ^ f s in
      front ^ substituted regexp f s stop (if start = stop then stop + 1 else stop)

(* At most so many texts from i on, each with the delimiter after it, if any. An empty delimiter
   cannot come first. Unless `to_the_end`, there is no empty text after the last delimiter. *)
let rec pieces regexp s i most to_the_end =
  let delimiter () =
    match search regexp s i 1 with
    | Some (_, stop) when stop = i -> if i < String.length s then search regexp s (i + 1) 1 else None
    | found -> found
  in
  if i >= String.length s && not to_the_end then []
  else
    match if most = 1 then None else delimiter () with
    | None -> [ (Internal.rest_of s i, None) ]
    | Some (start, stop) ->
        (Internal.string_sub s i (start - i), Some (Internal.string_sub s start (stop - start)))
        :: pieces regexp s stop (most - 1) to_the_end
