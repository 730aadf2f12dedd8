(* Sources of Scanf. One reads ahead, so that once it has started it has a position of its own, and
   that of its channel is left open. *)

type in_channel = {
    stdlib_scanned : Stdlib.in_channel;
    origin : Stdlib.in_channel;
    mutable started : bool;
  }
  [@@abstract]

type scanbuf = in_channel
type file_name = string

let from_channel ic =
  { stdlib_scanned = InternalIo.channel (InternalIo.text ic); origin = ic; started = false }

let from_string s = from_channel (InternalIo.channel s)
let stdin = from_channel Stdlib.stdin
let stdib = stdin
let open_in name = if name = "-" then stdin else from_channel (Stdlib.open_in name)
let open_in_bin name = open_in name
let from_file name = open_in name
let from_file_bin name = open_in name
let close_in source = Stdlib.close_in source.origin
let end_of_input source = InternalIo.left (InternalScan.channel source) = 0

(* Not supported: from_function beginning_of_input name_of_input *)
