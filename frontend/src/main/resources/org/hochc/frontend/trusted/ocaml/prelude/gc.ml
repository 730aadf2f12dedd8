(* The collector does nothing, and its figures are left open. *)

type stat = {
    minor_words : float;
    promoted_words : float;
    major_words : float;
    minor_collections : int;
    major_collections : int;
    heap_words : int;
    heap_chunks : int;
    live_words : int;
    live_blocks : int;
    free_words : int;
    free_blocks : int;
    largest_free : int;
    fragments : int;
    compactions : int;
    top_heap_words : int;
    stack_size : int;
    forced_major_collections : int;
  }

type control = {
    mutable minor_heap_size : int;
    mutable major_heap_increment : int;
    mutable space_overhead : int;
    mutable verbose : int;
    mutable max_overhead : int;
    mutable stack_limit : int;
    mutable allocation_policy : int;
    window_size : int;
    custom_major_ratio : int;
    custom_minor_ratio : int;
    custom_minor_max_size : int;
  }

external minor : unit -> unit = "ignore"
external major : unit -> unit = "ignore"
external full_major : unit -> unit = "ignore"
external compact : unit -> unit = "ignore"
external finalise_release : unit -> unit = "ignore"
external eventlog_pause : unit -> unit = "ignore"
external eventlog_resume : unit -> unit = "ignore"
external set : control -> unit = "ignore"
external print_stat : out_channel -> unit = "ignore"

let minor_words () = Internal.open_float "the figures of the collector"
let get_minor_free () = Internal.open_int "the figures of the collector"
let allocated_bytes () = minor_words ()
let counters () = (minor_words (), minor_words (), minor_words ())
let major_slice (_ : int) = get_minor_free ()
let quick_stat () = stat ()

let stat () =
  {
    minor_words = minor_words ();
    promoted_words = minor_words ();
    major_words = minor_words ();
    minor_collections = get_minor_free ();
    major_collections = get_minor_free ();
    heap_words = get_minor_free ();
    heap_chunks = get_minor_free ();
    live_words = get_minor_free ();
    live_blocks = get_minor_free ();
    free_words = get_minor_free ();
    free_blocks = get_minor_free ();
    largest_free = get_minor_free ();
    fragments = get_minor_free ();
    compactions = get_minor_free ();
    top_heap_words = get_minor_free ();
    stack_size = get_minor_free ();
    forced_major_collections = get_minor_free ();
  }

let get () =
  {
    minor_heap_size = get_minor_free ();
    major_heap_increment = get_minor_free ();
    space_overhead = get_minor_free ();
    verbose = get_minor_free ();
    max_overhead = get_minor_free ();
    stack_limit = get_minor_free ();
    allocation_policy = get_minor_free ();
    window_size = get_minor_free ();
    custom_major_ratio = get_minor_free ();
    custom_minor_ratio = get_minor_free ();
    custom_minor_max_size = get_minor_free ();
  }

let finalise (f : 'a -> unit) (_ : 'a) =
  if Internal.open_bool "which values can have a finaliser" then invalid_arg "Gc.finalise";
  Internal.call_later f

let finalise_last (f : unit -> unit) _ = finalise f ()

(* External in OCaml: stat quick_stat counters minor_words get set minor major_slice major
   full_major compact get_minor_free eventlog_pause eventlog_resume *)

(* Not supported: get_bucket get_credit huge_fallback_count create_alarm delete_alarm Memprof
   ramp_up type:alarm *)
