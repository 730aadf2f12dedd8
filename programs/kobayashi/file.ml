(* A file protocol, with the state of one watched file passed along: the file is
   only read while open. [mine] says whether a handle is to that file. *)

let unopened = 0

let opened = 1

let closed = 2

let unwatched = 3

let open_file state = if state = unopened then opened else unwatched

let read mine state =
  if mine then assert (state = opened || state = unwatched);
  state

let rec hang () : int = hang ()

let close mine state =
  if (not mine) || state = unwatched then state
  else if state = opened then closed
  else hang ()

(* Each round tries closing both files, and goes on as if it had read both. *)
let rec serve first second state : unit =
  ignore (close second (close first state));
  serve first second (read second (read first state))

let open_second watch first state =
  if watch then serve first true (open_file state) else serve first false state

let main watch_first watch_second =
  open_second watch_second watch_first (if watch_first then opened else unopened)

(* expect: safe *)
