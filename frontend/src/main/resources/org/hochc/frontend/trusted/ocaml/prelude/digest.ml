(* Digests, whose 16 bytes are left open. *)

type t = string

let string (_ : string) = String.init 16 (fun _ -> Internal.open_char "a digest")
let bytes (_ : bytes) = string ""
let compare = String.compare
let equal = String.equal

let substring s start count =
  Internal.check_range start count (String.length s) "Digest.substring";
  string s

let subbytes b start count = substring (Bytes.to_string b) start count
let file name = InternalIo.may_fail InternalIo.files; string name

let to_hex digest =
  if String.length digest <> 16 then invalid_arg "Digest.to_hex";
  let digit n = Internal.string_get "0123456789abcdef" n in
  String.init 32 (fun i ->
      digit ((Char.code digest.[i / 2] asr if i mod 2 = 0 then 4 else 0) land 15))

let from_hex s =
  let digit i =
    let n = Internal.digit_value s.[i] in
    if n > 15 then invalid_arg "Digest.from_hex" else n
  in
  if String.length s <> 32 then invalid_arg "Digest.from_hex";
  String.init 16 (fun i -> Char.chr ((16 * digit (2 * i)) + digit ((2 * i) + 1)))

(* Not supported: channel output input of_hex BLAKE128 BLAKE256 BLAKE512 MD5 *)
