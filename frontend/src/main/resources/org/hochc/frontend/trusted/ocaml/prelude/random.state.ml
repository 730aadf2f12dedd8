(* Generators of their own, which choose as freely as the common one. *)

type t = { stdlib_generator : unit ref } [@@abstract]

let make_self_init () = { stdlib_generator = ref () }
let make (_ : int array) = make_self_init ()
let copy (_ : t) = make_self_init ()
let split (_ : t) = make_self_init ()
let bool (_ : t) = Random.bool ()
let bits (_ : t) = Random.bits ()
let bits32 (_ : t) = Random.bits32 ()
let bits64 (_ : t) = Random.bits64 ()
let nativebits (_ : t) = Random.nativebits ()
let int (_ : t) bound = Random.int bound
let full_int (_ : t) bound = Random.full_int bound
let float (_ : t) bound = Random.float bound
let int32 (_ : t) bound = Random.int32 bound
let int64 (_ : t) bound = Random.int64 bound
let nativeint (_ : t) bound = Random.nativeint bound
let int_in_range (_ : t) ~min ~max = Random.int_in_range ~min ~max
let int32_in_range (_ : t) ~min ~max = Random.int32_in_range ~min ~max
let int64_in_range (_ : t) ~min ~max = Random.int64_in_range ~min ~max
let nativeint_in_range (_ : t) ~min ~max = Random.nativeint_in_range ~min ~max

(* Not supported: to_binary_string of_binary_string *)
