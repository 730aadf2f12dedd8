(* The text of exceptions and of backtraces is left open. *)

type t = exn
type raw_backtrace = { stdlib_backtrace : string } [@@abstract]
type location = { filename : string; line_number : int; start_char : int; end_char : int }

external record_backtrace : bool -> unit = "ignore"

(* OCaml calls the printers, or the handler, after an uncaught exception too. *)
let register_printer print =
  Internal.must_end "a printer of exceptions" print;
  InternalIo.exception_printers := print :: !InternalIo.exception_printers

(* The library registers printers of its own. *)
let use_printers e =
  match InternalIo.printed e with
  | None when Internal.open_bool "the text of an exception" -> Some (to_string_default e)
  | text -> text

let to_string_default (_ : exn) = Internal.open_string "the text of an exception"
let to_string e = match InternalIo.printed e with Some text -> text | None -> to_string_default e
let exn_slot_name e = to_string_default e

let set_uncaught_exception_handler (handle : exn -> raw_backtrace -> unit) =
  Internal.must_end "the handler of uncaught exceptions" handle

let default_uncaught_exception_handler e (_ : raw_backtrace) = ignore (to_string e)

let print f x =
  try f x
  with e ->
    ignore (to_string e);
    Internal.reraise e

let catch f x =
  try f x
  with e ->
    ignore (to_string e);
    exit 2

let backtrace_status () = Internal.open_bool "whether backtraces are recorded"
let get_backtrace () = Internal.open_string "a backtrace"
let print_backtrace oc = output_string oc (get_backtrace ())
let get_raw_backtrace () = { stdlib_backtrace = get_backtrace () }
let get_callstack (_ : int) = get_raw_backtrace ()
let raw_backtrace_to_string trace = trace.stdlib_backtrace
let print_raw_backtrace oc trace = output_string oc trace.stdlib_backtrace
let raise_with_backtrace e (_ : raw_backtrace) = Internal.reraise e

(* External in OCaml: raise_with_backtrace get_callstack *)

(* Not supported: raw_backtrace_entries backtrace_slots backtrace_slots_of_raw_entry
   raw_backtrace_length get_raw_backtrace_slot convert_raw_backtrace_slot
   get_raw_backtrace_next_slot exn_slot_id Slot type:backtrace_slot type:raw_backtrace_slot
   type:raw_backtrace_entry *)
