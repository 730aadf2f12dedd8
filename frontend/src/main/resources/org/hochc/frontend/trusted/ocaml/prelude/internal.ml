(* What the library is built from. Programs cannot name this module, nor the others that begin with
   "Internal". A symbol in capitals is a primitive of the core language, which does not check its
   operands. *)

external fail : exn -> 'a = "fail_check"
external reraise : exn -> 'a = "reraise"
external divide : int -> int -> int = "DIVIDE"
external modulo : int -> int -> int = "MODULO"
external array_make : int -> 'a -> 'a array = "ARRAY_MAKE"
external array_get : 'a array -> int -> 'a = "ARRAY_GET"
external array_set : 'a array -> int -> 'a -> unit = "ARRAY_SET"
external string_get : string -> int -> char = "STRING_GET"
external string_make : int -> char -> string = "STRING_MAKE"
external string_sub : string -> int -> int -> string = "STRING_SUB"
external char_of_code : int -> char = "CHAR_OF_CODE"
external random_int : int -> int = "RANDOM_INT"
external any_int : int -> int = "ANY_INT"
external finish : unit -> unit = "EXIT"

(* Whether compare gives 0. Unless floats or functions can be met, that is just equality. *)
external alike : 'a -> 'a -> bool = "alike"

(* What OCaml leaves open. Each takes the words for it. *)

external open_bool : string -> bool = "OPEN"
external open_int : string -> int = "OPEN"
external open_char : string -> char = "OPEN"
external open_float : string -> float = "OPEN"
external open_string : string -> string = "OPEN"
external open_step : string -> unit = "OPEN"
external intact : 'a -> bool = "INTACT"
external canonical : 'a -> bool = "CANONICAL"
external stop : string -> unit = "STOP"
external abort : exn -> 'a = "abort"

let open_count what = open_int what land max_array_length

(* From here on anything may happen, so a run shows nothing, and a proof must not get here. *)
let unmodelled what =
  stop what;
  abort (Invalid_argument what)

(* For a function that OCaml may call more often than the model does. *)
let must_end what f = if ends f then () else open_step what

(* For a function that OCaml calls at a time of its own, which matters only if it can do harm, or
   may not end. *)
let call_later f =
  if not (is_harmless f) then unmodelled "a function that OCaml calls later"
  else must_end "a function that OCaml calls later, as by at_exit," f

(* Questions that are answered while compiling, so that only one branch of an `if` is kept. *)

external integers_wrap : unit -> bool = "integers_wrap"
external unchecked_access_fails : unit -> bool = "unchecked_access_fails"
external holds_functions : 'a -> bool = "holds_functions"
external holds_state : 'a -> bool = "holds_state"

(* These say true only when they are sure. A harmless function does not fail, write, choose or exit.
   The second operand of leaves_alone and never_reads gives the type of the cells that are meant.
   A steady function depends on its arguments alone. A free one is an external without a contract. *)

external is_harmless : ('a -> 'b) -> bool = "is_harmless"
external is_total : ('a -> 'b) -> bool = "is_total" (* harmless, and it ends *)
external ends : ('a -> 'b) -> bool = "ends"
external is_steady : string -> ('a -> 'b) -> bool = "is_steady" (* what it may leave open *)
external never_reads : ('a -> 'b) -> 'c -> bool = "never_reads"
external leaves_alone : ('a -> 'b) -> 'c -> bool = "leaves_alone"
external is_literal_like : string -> string -> bool = "is_literal_like" (* a pattern of Java's *)
external is_piece : string -> bool = "is_piece" (* made by ^ or by String.sub *)
external only_reads : ('a -> 'b) -> bool = "only_reads"
external is_free : ('a -> 'b) -> bool = "is_free"
external is_equality : ('a -> 'a -> bool) -> bool = "is_equality"
external is_order : ('a -> 'a -> int) -> bool = "is_order"
external is_order_without_ties : ('a -> 'a -> int) -> bool = "is_order_without_ties"

(* Checks *)

let implies premise conclusion = (not premise) || conclusion

let check_index i length =
  if i < 0 || i >= length then fail (Invalid_argument "index out of bounds")

let out_of_bounds () =
  let what = "an unchecked access out of bounds" in
  if unchecked_access_fails () then abort (Invalid_argument what) else unmodelled what

let trust_index i length = if i < 0 || i >= length then out_of_bounds ()

let trust_range start count length =
  if start < 0 || count < 0 || start > length - count then out_of_bounds ()

let check_range start count length name =
  if start < 0 || count < 0 || start > length - count then invalid_arg name

let check_length n greatest name =
  if n < 0 then fail (Invalid_argument name);
  if integers_wrap () then if n > greatest then fail (Invalid_argument name)

let max_array_length = 0x3F_FFFF_FFFF_FFFF
let max_string_length = 0x1FF_FFFF_FFFF_FFF7

(* Arrays and strings *)

let tabulate n f =
  if n = 0 then [||]
  else
    let first = f 0 in
    if integers_wrap () then check_length n max_array_length "Array.make";
    let a = array_make n first in
    for i = 1 to n - 1 do
      array_set a i (f i)
    done;
    a

let string_of_char c = string_make 1 c

(* The string of f 0 to f (n - 1). The cut changes nothing, but it tells a proof the length. *)
let spell n f =
  let rec from i s = if i >= n then s else from (i + 1) (s ^ string_of_char (f i)) in
  string_sub (from 0 "") 0 n

let rec first_index p s i =
  if i >= String.length s || p (string_get s i) then i else first_index p s (i + 1)

let rec last_index p s i = if i < 0 || p (string_get s i) then i else last_index p s (i - 1)

(* A test for a character and the search for it make the same call, which proofs know agree. *)
let rec index_of (c : char) s i =
  if i >= String.length s || string_get s i = c then i else index_of c s (i + 1)

let rec last_index_of (c : char) s i =
  if i < 0 || string_get s i = c then i else last_index_of c s (i - 1)

let rest_of s i = string_sub s i (String.length s - i)
let found = function Some x -> x | None -> raise Not_found

let digit_value c =
  match c with
  | '0' .. '9' -> Char.code c - 48
  | 'a' .. 'f' -> Char.code c - 87
  | 'A' .. 'F' -> Char.code c - 55
  | _ -> 16

(* Collections whose order is left open *)

let rec insert_anywhere what x = function
  | [] -> [ x ]
  | y :: rest as all -> if open_bool what then x :: all else y :: insert_anywhere what x rest

let rec in_any_order what = function
  | [] -> []
  | x :: rest -> insert_anywhere what x (in_any_order what rest)

let queue_changed = "a queue that changes during an iteration over it"

(* Folds over the items that a container holds now, while it must not change. *)
let fold_unchanged what now f acc items =
  let before = now () in
  let step acc x =
    let acc = f acc x in
    if now () != before then unmodelled what;
    acc
  in
  List.fold_left step acc items

let seq_unchanged what now items =
  let before = now () in
  let rec from items () =
    if now () != before then unmodelled what;
    match items with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, from rest)
  in
  from items

(* What `lazy` stands for, in an expression and in a pattern. *)
let delay compute = Lazy.from_fun compute
let force value = Lazy.force value
