(* The system: a 64-bit Unix that sends no signal. The arguments of the program are a free choice,
   and all else that it could find out is left open. *)

type backend_type = Native | Bytecode | Other of string
type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

exception Break

external opaque_identity : 'a -> 'a = "identity"
external catch_break : bool -> unit = "ignore"
external enable_runtime_warnings : bool -> unit = "ignore"

let word_size = 64
let int_size = 63
let big_endian = false
let max_array_length = Internal.max_array_length
let max_floatarray_length = Internal.max_array_length
let max_string_length = Internal.max_string_length
let os_type = "Unix"
let unix = true
let win32 = false
let cygwin = false
let backend_type = if Internal.open_bool "which compiler is used" then Native else Bytecode
let interactive = ref false
let ocaml_version = Internal.open_string "the version of OCaml"
let executable_name = Internal.open_string "the name of the program"
let argv = Array.of_list (Internal.open_string "the name of the program" :: InternalIo.arguments ())
let time () = Internal.open_float "the time"
let runtime_variant () = Internal.open_string InternalIo.environment
let runtime_parameters () = Internal.open_string InternalIo.environment
let runtime_warnings_enabled () = Internal.open_bool InternalIo.environment

let getenv_opt (_ : string) =
  if Internal.open_bool InternalIo.environment then
    Some (Internal.open_string InternalIo.environment)
  else None

let getenv name = Internal.found (getenv_opt name)

let command (_ : string) =
  InternalIo.may_fail "what a command does";
  Internal.open_int "what a command does"

(* Files *)

let file_exists (_ : string) = Internal.open_bool InternalIo.files
let remove (_ : string) = InternalIo.may_fail InternalIo.files
let rename name (_ : string) = remove name
let chdir name = remove name
let mkdir name (_ : int) = remove name
let rmdir name = remove name
let is_directory name = remove name; file_exists name
let is_regular_file name = is_directory name
let getcwd () = remove "."; Internal.open_string InternalIo.files

let readdir name =
  remove name;
  Array.init (Internal.open_count InternalIo.files) (fun _ -> Internal.open_string InternalIo.files)

(* Signals *)

let set_signal number behaviour =
  if number = sigkill || number = sigstop then raise (Sys_error "Invalid argument");
  if number >= 0 || number < sigxfsz then Internal.unmodelled "a signal by the system's own number";
  InternalIo.signal_behaviours := (number, behaviour) :: !InternalIo.signal_behaviours

let signal number behaviour =
  let before = List.assoc_opt number !InternalIo.signal_behaviours in
  set_signal number behaviour;
  match before with
  | Some old -> old
  | None -> if Internal.open_bool InternalIo.environment then Signal_default else Signal_ignore

let sigabrt = -1
let sigalrm = -2
let sigfpe = -3
let sighup = -4
let sigill = -5
let sigint = -6
let sigkill = -7
let sigpipe = -8
let sigquit = -9
let sigsegv = -10
let sigterm = -11
let sigusr1 = -12
let sigusr2 = -13
let sigchld = -14
let sigcont = -15
let sigstop = -16
let sigtstp = -17
let sigttin = -18
let sigttou = -19
let sigvtalrm = -20
let sigprof = -21
let sigbus = -22
let sigpoll = -23
let sigsys = -24
let sigtrap = -25
let sigurg = -26
let sigxcpu = -27
let sigxfsz = -28

(* External in OCaml: signal argv file_exists is_directory remove rename getenv command time chdir
   mkdir rmdir getcwd readdir runtime_variant runtime_parameters opaque_identity *)

(* Not supported: Immediate64 ocaml_release *)
