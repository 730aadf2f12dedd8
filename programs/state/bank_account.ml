(* A mutable record keeps its balance non-negative through deposits and withdrawals. *)
type account = { owner : string; mutable balance : int }
exception Insufficient of int
let deposit a amount = if amount > 0 then a.balance <- a.balance + amount
let withdraw a amount =
  if amount > a.balance then raise (Insufficient (amount - a.balance));
  a.balance <- a.balance - amount
let main paid spent =
  let a = { owner = "shop"; balance = 0 } in
  deposit a paid;
  (try withdraw a spent with Insufficient short -> assert (short > 0));
  assert (a.balance >= 0)
(* expect: safe *)
