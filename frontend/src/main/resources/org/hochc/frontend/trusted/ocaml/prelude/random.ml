(* Free choices, whatever the seed. *)

module State

external bool : unit -> bool = "RANDOM_BOOL"
external init : int -> unit = "ignore"
external full_init : int array -> unit = "ignore"
external self_init : unit -> unit = "ignore"

let int bound =
  if bound <= 0 || bound > 0x3FFF_FFFF then Internal.fail (Invalid_argument "Random.int");
  Internal.random_int bound

let full_int bound =
  if bound <= 0 then Internal.fail (Invalid_argument "Random.full_int");
  Internal.random_int bound

let int_in_range ~min ~max =
  if min > max then Internal.fail (Invalid_argument "Random.int_in_range");
  let span = max - min + 1 in
  if span <= 0 then Internal.unmodelled "a random integer from more than half of all";
  min + Internal.random_int span

let bits () = Internal.random_int 0x4000_0000
let float bound = bound *. (Stdlib.float (Internal.random_int 0x4000_0001) /. 1073741824.)
let bits32 () = Int32.of_int (Internal.random_int 0x1_0000_0000)

let bits64 () =
  let high = Internal.random_int 0x1_0000_0000 in
  InternalWord.int64 high (Internal.random_int 0x1_0000_0000)

let nativebits () = Int64.to_nativeint (bits64 ())

let int32 bound =
  if bound <= Int32.zero then Internal.fail (Invalid_argument "Random.int32");
  Stdlib_int32 (Internal.random_int (Int32.to_int bound))

let int64 (Stdlib_int64 (top, rest) as bound) =
  if bound <= Int64.zero then Internal.fail (Invalid_argument "Random.int64");
  let high = Internal.random_int (if rest = 0 then top else top + 1) in
  Stdlib_int64 (high, Internal.random_int (if high = top then rest else 0x1_0000_0000))

let nativeint bound =
  if bound <= Nativeint.zero then Internal.fail (Invalid_argument "Random.int64");
  Int64.to_nativeint (int64 (Int64.of_nativeint bound))

let int32_in_range ~min ~max =
  if min > max then Internal.fail (Invalid_argument "Random.int32_in_range");
  Stdlib_int32 (int_in_range ~min:(Int32.to_int min) ~max:(Int32.to_int max))

let int64_in_range ~min ~max =
  if min > max then Internal.fail (Invalid_argument "Random.int64_in_range");
  let span = Int64.succ (Int64.sub max min) in
  if span <= Int64.zero then Internal.unmodelled "a random integer from more than half of all";
  Int64.add min (int64 span)

let nativeint_in_range ~min ~max =
  Int64.to_nativeint (int64_in_range ~min:(Int64.of_nativeint min) ~max:(Int64.of_nativeint max))

let split () = State.make_self_init ()
let get_state () = State.make_self_init ()
let set_state (_ : State.t) = ()
