type r = { a : int; mutable b : int; c : int }
type v = Two of int * int | One of (int * int) | Inline of { x : int; y : int }
let order name run = case name (fun _ -> "") run
let f3 a b c = a + b + c
let labelled ~a ~b c = a + b + c
let staged ~a = p "1" (); fun ~b ~c -> p "2" (a + b + c)
let () =
  order "arguments" (fun () -> (p "f" f3) (p "a" 1) (p "b" 2) (p "c" 3));
  order "nested application" (fun () -> (f3 (p "a" 1) (p "b" 2)) (p "c" 3));
  order "operator" (fun () -> p "a" 1 + p "b" 2 * p "c" 3);
  order "comparison" (fun () -> p "a" 1 > p "b" 2);
  order "and" (fun () -> (p "a" true && p "b" false) || p "c" true || p "d" true);
  order "prefix and" (fun () -> ( && ) (p "a" false) (p "b" true));
  order "and as a value" (fun () -> let both = ( && ) in both (p "a" false) (p "b" true));
  order "and in a pipe" (fun () -> p "b" true |> ( && ) (p "a" false));
  order "and in two steps" (fun () -> (( && ) (p "a" false)) (p "b" true));
  order "tuple" (fun () -> (p "a" 1, p "b" 2, p "c" 3));
  order "constructor" (fun () -> Two (p "a" 1, p "b" 2));
  order "constructor of a tuple" (fun () -> One (p "a" 1, p "b" 2));
  order "inline record" (fun () -> Inline { y = p "y" 1; x = p "x" 2 });
  order "record" (fun () -> { b = p "b" 1; c = p "c" 2; a = p "a" 3 });
  order "copy" (fun () -> { (p "r" { a = 1; b = 2; c = 3 }) with a = p "a" 1; c = p "c" 2 });
  case "copy reads late" int (fun () -> let r = { a = 1; b = 2; c = 3 } in { r with c = (r.b <- 5; 0) }.b);
  case "copy reads early" int (fun () -> let r = { a = 1; b = 2; c = 3 } in { r with a = (r.b <- 5; 0) }.b);
  order "list" (fun () -> [ p "a" 1; p "b" 2 ] @ p "c" 3 :: p "d" []);
  order "array" (fun () -> [| p "a" 1; p "b" 2 |]);
  order "element" (fun () -> (p "a" [| 1 |]).(p "i" 0) <- p "v" 1);
  order "bounds come last" (fun () -> (p "a" [| 1 |]).(p "i" 1) <- p "v" 1);
  order "field" (fun () -> (p "r" (ref 1)).contents <- p "v" 1);
  order "assignment" (fun () -> p "r" (ref 1) := p "v" 1);
  order "let and" (fun () -> let x = p "a" 1 and y = p "b" 2 in x + y);
  order "let tuple" (fun () -> let x, (y, z) = (p "a" 1, (p "b" 2, p "c" 3)) in x + y + z);
  order "let with a constructor" (fun () -> let x, () = (p "a" 1, p "b" ()) in x);
  order "failing let and" (fun () -> let _ = p "a" 1 and [ x ] = p "b" [] and _ = p "c" 1 in x);
  order "match" (fun () -> match (p "a" 1, (p "b" 2, p "c" 3)) with x, (y, z) -> x + y + z);
  order "match whole" (fun () -> match (p "a" 1, p "b" 2) with z -> z);
  order "match with a handler" (fun () -> match (p "a" 1, p "b" 2) with x, _ -> x | exception Exit -> 0);
  order "guards" (fun () -> match 1 with 0 when p "a" true -> 0 | _ when p "b" false -> 1 | 1 when p "c" true -> 2 | _ -> 3);
  order "for" (fun () -> for i = p "a" 1 to p "b" 2 do ignore (seen i) done);
  order "downto" (fun () -> for i = p "a" 2 downto p "b" 1 do ignore (seen i) done);
  order "while" (fun () -> let n = ref 2 in while seen !n > 0 do decr n done);
  order "pipe" (fun () -> p "a" 1 |> p "f" succ |> f3 (p "b" 1) (p "c" 2));
  order "pipe into a sequence" (fun () -> p "a" 1 |> (p "f" (); fun x -> x));
  order "at" (fun () -> p "f" succ @@ p "g" succ @@ p "a" 1);
  order "labels" (fun () -> labelled (p "c" 1) ~b:(p "b" 2) ~a:(p "a" 3));
  order "labels left out" (fun () -> labelled (p "a" 1) (p "b" 2) (p "c" 3));
  order "first label skipped" (fun () -> (p "f" staged) ~c:(p "c" 1) ~b:(p "b" 2));
  order "middle label skipped" (fun () -> staged ~c:(p "c" 1) ~a:(p "a" 2));
  order "skipped, then given" (fun () -> (staged ~c:(p "c" 1) ~a:(p "a" 2)) ~b:(p "b" 3));
  order "defaults wait" (fun () -> let f ?(x = p "d" 1) y z = x + y + z in f 1);
  order "defaults" (fun () -> let f ?(x = p "d" 1) ?(y = p "e" x) () = x + y in f ());
  order "default before a sequence" (fun () -> let f ?(x = p "d" 1) () = p "s" (); fun y -> x + y in f ());
  order "early match" (fun () -> let f (Some x) y = x + y in f None);
  order "late match" (fun () -> let f y (Some x) = x + y in f 1);
  case "early read" int (fun () -> let r = ref 1 in let f { contents } () = contents in let g = f r in r := 2; g ());
  order "over-application" (fun () -> fst (p "a" (succ, 1)) (p "b" 1));
  order "division" (fun () -> p "a" 1 / p "b" 0);
  order "printf" (fun () -> Printf.eprintf "%s%s" (p "a" "") (p "b" ""));
  order "unused polymorphic work" (fun () -> let _id = p "a" (); fun x -> x in ());
  order "unused empty list" (fun () -> let _none = p "a" [] in ())

let () =
  let ( let* ) = Option.bind in
  let ( let+ ) x f = Option.map f x in
  let ( and+ ) a b = match (a, b) with Some a, Some b -> Some (a, b) | _ -> None in
  case "binding operators" ints (fun () ->
      let seen = ref [] in
      let see n = seen := n :: !seen; Some n in
      let left = see 1 in
      let result =
        let* left in
        let+ a = see 2 and+ b = see (left + 2) and+ c : int = see 4 in
        [ left; a; b; c ]
      in
      Option.get result @ !seen)

let () =
  case "a polymorphic empty array" ints (fun () ->
      let none = if false then [||] else [||] in
      [ Array.length none; Array.fold_left ( + ) 0 none; Array.length (Array.map not none) ])

let () =
  let module M : sig external ( || ) : bool -> bool -> bool = "%sequor" val ( && ) : bool -> bool -> bool end = Stdlib in
  let module N = struct external both : bool -> bool -> bool = "%sequand" end in
  case "an external of a signature" bool (fun () -> M.( || ) (p "a" true) (p "b" false));
  case "a value of a signature" bool (fun () -> M.( && ) (p "a" false) (p "b" false));
  case "the program's own external" bool (fun () -> N.both (p "a" false) (p "b" false));
  case "a tuple under Fun.id" int (fun () -> let x, 1 = Fun.id (p "a" 1, p "b" 2) in x);
  case "a tuple in a let that is a match" int (fun () -> let x, Some y = p "u" (); (p "a" 1, p "b" None) in x + y);
  case "a pipe past a label" int (fun () -> let f ~by x y = by * (x - y) in (p "a" 1 |> p "f" f) ~by:(p "b" 2) (p "c" 3));
  case "a pipe of a format" Fun.id (fun () -> ("%d" |> Printf.sprintf) 1);
  case "an exception under an open" int (fun () -> match raise Exit with List.([] | exception Exit) -> 0 | _ -> 1);
  case "comments inside names" int (fun () -> ( (* minus *) - ) (List (* of one *) . length [ 0 ]) (3 : ' a))
