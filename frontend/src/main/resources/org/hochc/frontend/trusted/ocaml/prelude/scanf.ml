(* Formatted input. *)

module Scanning

exception Scan_failure of string

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
type ('a, 'b, 'c, 'd) scanner_opt =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

let kscanf source failed : ('a, 'b, 'c, 'd) scanner =
 fun format -> InternalScan.run format source Fun.id (fun e -> failed source e)

let bscanf source format =
  let failed _ = function End_of_file -> raise End_of_file | _ -> InternalScan.mismatch () in
  kscanf source failed format

let bscanf_opt source : ('a, 'b, 'c, 'd) scanner_opt =
 fun format -> InternalScan.run format source Option.some (fun _ -> None)

let ksscanf s failed format = kscanf (Scanning.from_string s) failed format
let sscanf s format = bscanf (Scanning.from_string s) format
let sscanf_opt s format = bscanf_opt (Scanning.from_string s) format
let scanf format = bscanf Scanning.stdin format
let scanf_opt format = bscanf_opt Scanning.stdin format

let unescaped s =
  let ic = InternalIo.channel ("\"" ^ s ^ "\"") in
  let text = InternalScan.quoted_string ic in
  InternalScan.at_end ic;
  text

(* Not supported: bscanf_format sscanf_format format_from_string fscanf kfscanf *)
