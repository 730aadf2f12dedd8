(* Values that are computed when they are first needed. *)

type 'a progress = Lazy_waiting | Lazy_running | Lazy_done of 'a | Lazy_raised of exn [@@abstract]
type +'a t = { stdlib_lazy : unit -> 'a; mutable lazy_progress : 'a progress } [@@abstract]

exception Undefined

let from_fun compute = { stdlib_lazy = compute; lazy_progress = Lazy_waiting }
let from_val x = { stdlib_lazy = (fun () -> x); lazy_progress = Lazy_done x }

let force l =
  match l.lazy_progress with
  | Lazy_done x -> x
  | Lazy_raised e -> Internal.reraise e
  | Lazy_running -> raise Undefined
  | Lazy_waiting -> (
      l.lazy_progress <- Lazy_running;
      match l.stdlib_lazy () with
      | x -> l.lazy_progress <- Lazy_done x; x
      | exception e -> l.lazy_progress <- Lazy_raised e; Internal.reraise e)

(* It does not remember an exception, so the value stays undefined after one. *)
let force_val l =
  match force l with
  | x -> x
  | exception e -> l.lazy_progress <- Lazy_running; Internal.reraise e

let map f l = from_fun (fun () -> f (force l))
let lazy_from_fun compute = from_fun compute
let lazy_from_val x = from_val x

(* The compiler may compute what is cheap at once. *)
let is_val l =
  match l.lazy_progress with
  | Lazy_done _ -> true
  | Lazy_waiting -> Internal.open_bool "whether a lazy value is computed before it is needed"
  | Lazy_running | Lazy_raised _ -> false

let lazy_is_val l = is_val l
let map_val f l = if is_val l then from_val (f (force l)) else map f l

(* External in OCaml: force *)
