(* The opening example of Cathcart Burn, Ong and Ramsay: summing 1..n with a
   higher-order iterator gives at least n. *)

let add x y = x + y

let rec iter f s n = if n <= 0 then s else f n (iter f s (n - 1))

let main n = assert (n <= iter add 0 n)

(* expect: safe *)
