(* Options on the command line. A mistake there, and a call for help, end the program. *)

type spec =
    | Unit of (unit -> unit)
    | Bool of (bool -> unit)
    | Set of bool ref
    | Clear of bool ref
    | String of (string -> unit)
    | Set_string of string ref
    | Int of (int -> unit)
    | Set_int of int ref
    | Float of (float -> unit)
    | Set_float of float ref
    | Tuple of spec list
    | Symbol of string list * (string -> unit)
    | Rest of (string -> unit)
    | Rest_all of (string list -> unit)
    | Expand of (string -> string array)

type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit

exception Help of string
exception Bad of string

let current = ref 0
let usage (_ : (key * spec * doc) list) (_ : usage_msg) = ()

let usage_string (_ : (key * spec * doc) list) (_ : usage_msg) =
  Internal.open_string "a usage message"

let align ?limit:(_ : int option) (options : (key * spec * doc) list) =
  let help key =
    if List.exists (fun (k, _, _) -> k = key) options then []
    else [ (key, Unit (fun () -> exit 0), "") ]
  in
  List.map
    (fun (key, spec, _) -> (key, spec, usage_string options ""))
    (options @ help "-help" @ help "--help")

let parse (options : (key * spec * doc) list) (anonymous : anon_fun) (_ : usage_msg) =
  let argv = Sys.argv in
  let left () = Array.length argv - 1 - !current in
  let spec_of key =
    List.find_map (fun (k, spec, _) -> if k = key then Some spec else None) options
  in
  (* An option has its value either attached by = or in the next argument. *)
  let rec obey attached spec =
    let with_value convert f =
      let text =
        match attached with
        | Some text -> text
        | None -> if left () > 0 then argv.(!current + 1) else exit 2
      in
      (match convert text with Some x -> f x | None -> exit 2);
      if attached = None then incr current
    in
    let alone () = if attached <> None then exit 2 in
    match spec with
    | Unit f -> alone (); f ()
    | Set r -> alone (); r := true
    | Clear r -> alone (); r := false
    | Bool f -> with_value bool_of_string_opt f
    | String f -> with_value Option.some f
    | Set_string r -> with_value Option.some (( := ) r)
    | Int f -> with_value int_of_string_opt f
    | Set_int r -> with_value int_of_string_opt (( := ) r)
    | Float f -> with_value float_of_string_opt f
    | Set_float r -> with_value float_of_string_opt (( := ) r)
    | Symbol (names, f) -> with_value (fun s -> List.find_opt (String.equal s) names) f
    | Tuple specs -> alone (); List.iter (obey None) specs
    | Rest f -> alone (); while left () > 0 do with_value Option.some f done
    | Rest_all f ->
        alone ();
        let rest = Array.to_list (Array.sub argv (!current + 1) (left ())) in
        current := !current + left ();
        f rest
    | Expand _ -> invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic"
  in
  let one argument =
    if not (String.starts_with ~prefix:"-" argument) then anonymous argument
    else
      match (spec_of argument, String.index_opt argument '=') with
      | Some spec, _ -> obey None spec
      | None, None -> exit 2
      | None, Some i -> (
          match spec_of (String.sub argument 0 i) with
          | Some spec -> obey (Some (Internal.rest_of argument (i + 1))) spec
          | None -> exit 2)
  in
  incr current;
  while left () >= 0 do
    (try one argv.(!current) with Bad _ | Help _ -> exit 2);
    incr current
  done

(* Not supported: parse_dynamic parse_argv parse_argv_dynamic parse_and_expand_argv_dynamic
   parse_expand read_arg read_arg0 write_arg write_arg0 *)
