(* Input channels. *)

type t = in_channel
type open_flag = Stdlib.open_flag

let stdin = Stdlib.stdin
let open_text name = open_in name
let open_bin name = open_in name
let open_gen flags permissions name = open_in_gen flags permissions name
let close ic = close_in ic
let close_noerr ic = close_in ic
let set_binary_mode ic binary = set_binary_mode_in ic binary
let seek ic i = seek_in ic (Int64.to_int i)
let pos ic = Int64.of_int (pos_in ic)
let length ic = Int64.of_int (in_channel_length ic)

let with_open_text name f =
  let ic = open_in name in
  Fun.protect ~finally:(fun () -> close_in ic) (fun () -> f ic)

let with_open_bin name f = with_open_text name f
let with_open_gen (_ : open_flag list) (_ : int) name f = with_open_text name f
let input_char ic = InternalIo.unless_ended (fun () -> Stdlib.input_char ic)
let input_byte ic = InternalIo.unless_ended (fun () -> Stdlib.input_byte ic)
let input_line ic = InternalIo.unless_ended (fun () -> Stdlib.input_line ic)
let input ic b start count = Stdlib.input ic b start count

let really_input ic b start count =
  InternalIo.unless_ended (fun () -> Stdlib.really_input ic b start count)

let really_input_string ic count =
  InternalIo.unless_ended (fun () -> Stdlib.really_input_string ic count)

let input_all ic = InternalIo.take ic (InternalIo.left ic)

let rec fold_lines f acc ic =
  match input_line ic with None -> acc | Some line -> fold_lines f (f acc line) ic

let input_lines ic = List.rev (fold_lines (fun lines line -> line :: lines) [] ic)

(* Not supported: input_bigarray really_input_bigarray is_binary_mode isatty *)
