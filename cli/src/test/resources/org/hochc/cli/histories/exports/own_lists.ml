(* The counterexample has to write the program's own (::). *)
type chain = [] | ( :: ) of int * chain

let ratio = function a :: b :: _ -> a / b | _ -> 0

(* expect: ratio unsafe *)
