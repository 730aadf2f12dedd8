(* Weak arrays, from which the collector may have taken any element. *)

type 'a t = { stdlib_weak : 'a option array } [@@abstract]

let create n =
  Internal.check_length n Internal.max_array_length "Weak.create";
  { stdlib_weak = Array.make n None }

let length w = Array.length w.stdlib_weak

let set w i x =
  Internal.check_range i 1 (length w) "Weak.set";
  w.stdlib_weak.(i) <- x

let get w i =
  Internal.check_range i 1 (length w) "Weak.get";
  if Option.is_some w.stdlib_weak.(i) && Internal.open_bool "what the collector has taken" then
    set w i None;
  w.stdlib_weak.(i)

let check w i =
  Internal.check_range i 1 (length w) "Weak.check";
  Option.is_some (get w i)

let fill w start count x =
  Internal.check_range start count (length w) "Weak.fill";
  Array.fill w.stdlib_weak start count x

let blit source from target into count =
  Internal.check_range from count (length source) "Weak.blit";
  Internal.check_range into count (length target) "Weak.blit";
  Array.blit source.stdlib_weak from target.stdlib_weak into count

(* Not supported: get_copy S Make *)
