(* Every key of a search tree lies between the keys above it. *)
type dictionary = Empty | Entry of { key : int; value : string; less : dictionary; more : dictionary }

let rec bind key value = function
  | Empty -> Entry { key; value; less = Empty; more = Empty }
  | Entry e when key < e.key -> Entry { e with less = bind key value e.less }
  | Entry e when key > e.key -> Entry { e with more = bind key value e.more }
  | Entry e -> Entry { e with value }

let rec between low high = function
  | Empty -> true
  | Entry e -> low < e.key && e.key < high && between low e.key e.less && between e.key high e.more

let main low high d key = if between low high d && low < key && key < high then assert (between low high (bind key "" d))
(* expect: safe *)
