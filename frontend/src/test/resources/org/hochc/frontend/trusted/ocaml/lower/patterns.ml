type shape = Dot | Line of int | Box of { w : int; mutable h : int } | Pair of shape * shape
type chain = { value : int; mutable next : chain option }
exception Code of int * string
exception Detail of { why : string }
let shapes = [ Dot; Line 0; Line 3; Box { w = 1; h = 2 }; Pair (Dot, Line 1); Pair (Line 2, Dot); Pair (Dot, Dot) ]
let lists = [ []; [ 1 ]; [ 1; 2 ]; [ 2; 2 ]; [ 3; 2; 1 ] ]
let bools = [ false; true ]
let pairs xs = List.concat_map (fun a -> List.map (fun b -> (a, b)) xs) xs
let () =
  each "nested" int (function Dot -> 0 | Line 0 -> 1 | Line n -> n | Box { w; h } -> w + h | Pair (Dot, _) -> 7) shapes;
  each "or" int (function Pair (Line n, _) | Pair (_, Line n) | Line n | Box { w = n; _ } -> n + 1 | _ -> 0) shapes;
  each "alias" int (function (Pair (Dot, _) as whole) -> List.length [ whole; whole ] | (Dot | Line _) as s -> compare s Dot | _ -> 9) shapes;
  each "guard ends the arm" int (function (x, _ | _, x) when seen x > 1 -> x | _ -> 0) [ (1, 2); (2, 1) ];
  each "inline record" int (function Box b -> b.h <- b.h + 1; b.h * b.w | _ -> 0) shapes;
  each "inline copy" bool (function Box b -> Box { b with w = 5 } > Box b | _ -> false) shapes;
  each "lists" int (function [] -> 0 | [ x ] -> x | [ x; y ] when x = y -> -1 | x :: (_ :: _ as rest) -> x + List.length rest) lists;
  each "two lists" int (fun (a, b) -> match (a, b) with [], _ | _, [] -> 0 | x :: _, y :: _ when x < y -> 1 | _ :: _ :: _, [ _ ] -> 2 | _ -> 3) (pairs lists);
  each "arrays" int (fun xs -> match Array.of_list xs with [||] -> 0 | [| 1; y |] -> y | [| x |] | [| _; x |] -> -x | _ -> 9) lists;
  each "truth" int (function true, false -> 1 | false, _ -> 2 | _, true -> 3) (pairs bools);
  each "constants" int (function -1 -> 0 | 0 | 1 -> 1 | 0x10 -> 2 | n -> n) [ -1; 0; 1; 16; 5 ];
  each "characters" int (function 'e' -> 0 | 'a' .. 'm' -> 1 | 'k' .. 'z' | '0' -> 2 | '\n' -> 3) [ 'e'; 'a'; 'k'; 'n'; 'z'; '0'; '\n'; '!' ];
  each "strings" int (function "" -> 0 | "a" | "b\065" -> 1 | s -> String.length s) [ ""; "a"; "bA"; "é\u{e9}"; {|\n|}; {x|a|}b|x}; "a\
     b" ];
  each "floats" int (function 0. -> 0 | -1.5 -> 1 | _ -> 2) [ 0.; -0.; -1.5; nan ];
  each "let" int (fun xs -> let (x :: y :: _), z = (xs, 1) in x + y + z) lists;
  each "handlers" int (fun e -> try raise e with Code (0, _) | Exit -> 0 | Code (n, "") -> n | Detail { why } -> String.length why) [ Exit; Code (0, "a"); Code (4, ""); Code (4, "a"); Detail { why = "ab" }; Not_found ];
  each "exception cases" int (fun xs -> match List.hd xs with 1 -> failwith "in the arm" | 2 | (exception Failure _) -> 0 | n -> n) lists;
  each "equal exceptions" bool (fun e -> e = Not_found || e = Failure "a") [ Exit; Not_found; Failure "a"; Failure "b" ];
  each "order of values" int (fun (a, b) -> compare a b) (pairs shapes);
  case "recursive record" int (fun () ->
      let last = { value = 2; next = None } in
      let first = { last with value = 1 } in
      first.next <- Some last;
      match first with { next = Some { value; next = None }; _ } -> value + first.value | _ -> 0)

let () =
  case "the place of a failure" int (fun () ->
      try assert false with Match_failure _place -> 0 | Assert_failure (file, line, _) -> ignore (file, line); 1)
