(* The world outside. The whole of a program's standard input is one free choice, and so are its
   arguments, and a file that it opens. Reading is then plain computation. *)

external standard_input : unit -> string = "stdin"
external arguments : unit -> string list = "argv"
external file : unit -> string option = "file"

let environment = "the environment"
let files = "what files there are"
let channel text = Stdlib_in_channel (text, ref 0, ref false)

let may_fail what =
  if Internal.open_bool what then raise (Sys_error (Internal.open_string "the system's message"))

let signal_behaviours = ref ([] : (int * Sys.signal_behavior) list)
let exception_printers = ref ([] : (exn -> string option) list)

(* The printer that Fun registers comes last, and asks them all about the exception inside. *)
let rec printed e =
  match (List.find_map (fun print -> try print e with _ -> None) !exception_printers, e) with
  | None, Fun.Finally_raised inner ->
      ignore (printed inner);
      Some (Internal.open_string "the text of an exception")
  | text, _ -> text

let text (Stdlib_in_channel (text, _, _)) = text

(* The harness finds the test of the flag only inside the case that binds it. *)
let position ic =
  match ic with
  | Stdlib_in_channel (_, position, closed) ->
      if !closed then raise (Sys_error "Bad file descriptor");
      !position

let move (Stdlib_in_channel (_, position, _)) i = position := i
let left ic = max 0 (String.length (text ic) - position ic)
let peek ic = if left ic > 0 then Some (Internal.string_get (text ic) (position ic)) else None

(* Reads so many characters, or else all that are left. *)
let take ic count =
  let start = position ic and count = min count (left ic) in
  move ic (start + count);
  if count <= 0 then "" else Internal.string_sub (text ic) start count

(* How many characters come before the first that passes a test. *)
let count_until p ic = Internal.first_index p (text ic) (position ic) - position ic

let unless_ended read = match read () with x -> Some x | exception End_of_file -> None

(* One call of `input` may give fewer characters than there are. *)
let some_of count =
  if count <= 1 then count
  else max 1 (min count (Internal.open_int "how many characters one call of input gives"))

(* What a pattern sees inside Assert_failure or Match_failure. *)
let failure_place () =
  let what = "the place of a failure" in
  (Internal.open_string what, Internal.open_count what, Internal.open_int what)
