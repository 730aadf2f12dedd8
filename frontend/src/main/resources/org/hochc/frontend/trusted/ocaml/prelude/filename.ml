(* Names of files, as on Unix. *)

let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"

let concat dir name =
  if dir = "" || String.ends_with ~suffix:"/" dir then dir ^ name else dir ^ "/" ^ name

let is_relative name = not (String.starts_with ~prefix:"/" name)

let is_implicit name =
  is_relative name
  && not (String.starts_with ~prefix:"./" name || String.starts_with ~prefix:"../" name)

let check_suffix name suffix = String.ends_with ~suffix name

let chop_suffix name suffix =
  let n = String.length name - String.length suffix in
  if n < 0 then invalid_arg "Filename.chop_suffix" else Internal.string_sub name 0 n

let chop_suffix_opt ~suffix name =
  if check_suffix name suffix then Some (chop_suffix name suffix) else None

(* The dots at the start of a name are no extension. *)
let extension name =
  let dot = Internal.last_index (fun c -> c = '.' || c = '/') name (String.length name - 1) in
  let before = Internal.last_index (fun c -> c <> '.') name dot in
  if before < 0 || name.[before] = '/' then "" else Internal.rest_of name dot

let remove_extension name = chop_suffix name (extension name)

let chop_extension name =
  if extension name = "" then invalid_arg "Filename.chop_extension" else remove_extension name

let basename name =
  let last = Internal.last_index (fun c -> c <> '/') name (String.length name - 1) in
  let slash = Internal.last_index (fun c -> c = '/') name last in
  if name = "" then "."
  else if last < 0 then "/" else Internal.string_sub name (slash + 1) (last - slash)

let dirname name =
  let last = Internal.last_index (fun c -> c <> '/') name (String.length name - 1) in
  let slash = Internal.last_index (fun c -> c = '/') name last in
  let stop = Internal.last_index (fun c -> c <> '/') name slash in
  if stop >= 0 then Internal.string_sub name 0 (stop + 1) else if is_relative name then "." else "/"

let quote name = "'" ^ String.concat "'\\''" (String.split_on_char '\'' name) ^ "'"
let get_temp_dir_name () = Internal.open_string InternalIo.environment
let temp_dir_name = get_temp_dir_name ()
let set_temp_dir_name (_ : string) = ()

let temp_file ?temp_dir:(_ : string option) (_ : string) (_ : string) =
  InternalIo.may_fail InternalIo.files;
  Internal.open_string InternalIo.files

let open_temp_file ?mode:(_ : open_flag list option) ?perms:(_ : int option) ?temp_dir prefix
    suffix =
  let name = temp_file ?temp_dir prefix suffix in
  (name, open_out name)

(* Not supported: quote_command temp_dir *)
