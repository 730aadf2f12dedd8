(* Streams: the elements that have been looked at and not yet taken, and a way to get more. *)

type 'a t = {
    stdlib_stream : int -> 'a option;
    mutable ahead : 'a list;
    mutable taken : int;
    mutable ended : bool;
  }
  [@@abstract]

exception Failure
exception Error of string

let from next = { stdlib_stream = next; ahead = []; taken = 0; ended = false }
let of_list xs = from (fun i -> List.nth_opt xs i)
let of_string s = from (fun i -> if i < String.length s then Some s.[i] else None)
let of_bytes b = from (fun i -> if i < Bytes.length b then Some (Bytes.get b i) else None)
let count s = s.taken

let peek s =
  match s.ahead with
  | x :: _ -> Some x
  | [] when s.ended -> None
  | [] ->
      let next = s.stdlib_stream s.taken in
      if s.ended || not (List.is_empty s.ahead) then Internal.unmodelled "a stream that reads itself";
      (match next with Some x -> s.ahead <- [ x ] | None -> s.ended <- true);
      next

let junk s =
  if s.ended && List.is_empty s.ahead then Internal.unmodelled "a stream that is read past its end";
  if Option.is_some (peek s) then begin
    s.ahead <- List.drop 1 s.ahead;
    s.taken <- s.taken + 1
  end

(* It takes the elements and then puts them back, so an exception on the way loses them. *)
let rec npeek n s =
  match if n > 0 then peek s else None with
  | None -> []
  | Some x ->
      junk s;
      let rest = npeek (n - 1) s in
      s.ahead <- x :: s.ahead;
      s.taken <- s.taken - 1;
      x :: rest

let next s = match peek s with None -> raise Failure | Some x -> junk s; x
let empty s = if Option.is_some (peek s) then raise Failure
let rec iter (f : 'a -> unit) s = match peek s with None -> () | Some x -> junk s; f x; iter f s

(* It reads ahead, as Scanf does. *)
let of_channel ic =
  let source = Scanf.Scanning.from_channel ic in
  from (fun _ -> InternalIo.unless_ended (fun () -> input_char (InternalScan.channel source)))

(* Not supported: iapp icons ising lapp lcons lsing sempty slazy dump *)
