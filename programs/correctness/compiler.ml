(* Compiled code leaves the value of the expression on the stack, and never runs out of operands. *)
type term = Constant of int | Minus of term * term
type instruction = Load of int | Subtract

let rec value = function Constant n -> n | Minus (a, b) -> value a - value b
let rec compile = function Constant n -> [ Load n ] | Minus (a, b) -> compile a @ compile b @ [ Subtract ]

let rec execute code stack =
  match (code, stack) with
  | [], _ -> stack
  | Load n :: rest, _ -> execute rest (n :: stack)
  | Subtract :: rest, b :: a :: below -> execute rest ((a - b) :: below)
  | Subtract :: _, _ -> failwith "too few operands"

let main term = assert (execute (compile term) [] = [ value term ])
(* expect: safe *)
