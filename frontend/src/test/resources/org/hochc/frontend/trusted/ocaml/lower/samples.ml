(* Inputs and printers that the files of cases share. *)
let lists = [ []; [ 4 ]; [ 3; 1; 2 ]; [ 2; 5; 2; 0; 7 ] ]
let pairs xs ys = List.concat_map (fun a -> List.map (fun b -> (a, b)) ys) xs
let indexed = pairs lists [ -1; 0; 2; 3 ]
let two = pairs lists lists
let even x = seen x mod 2 = 0
let minus a b = seen a - b
let half x = if even x then Some (x / 2) else None
let keyed = List.mapi (fun i x -> (x, i))
let keys = list (pair int int)
let result = function Ok x -> "Ok " ^ int x | Error e -> "Error " ^ e
let id x = x
let char = String.make 1
let seq s = ints (List.of_seq s)
let bytes = Bytes.to_string
let ranges = pairs [ -1; 0; 1; 3 ] [ -1; 0; 2 ]
let texts = [ ""; "a"; " Hi, you\t\n"; "x,,\"y\\'\200" ]
