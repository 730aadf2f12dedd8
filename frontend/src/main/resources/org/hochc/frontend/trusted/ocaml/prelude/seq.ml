(* Sequences, which are computed on demand. *)

type 'a t = unit -> 'a node
  and 'a node = Nil | Cons of 'a * 'a t

exception Forced_twice

(* Making *)

let empty : 'a t = fun () -> Nil
let return x : 'a t = fun () -> Cons (x, empty)
let cons x rest : 'a t = fun () -> Cons (x, rest)

let rec unfold f seed : 'a t =
  fun () -> match f seed with None -> Nil | Some (x, seed) -> Cons (x, unfold f seed)

let init n f : 'a t =
  let rec from i () = if i < n then Cons (f i, from (i + 1)) else Nil in
  if n < 0 then invalid_arg "Seq.init" else from 0

let rec ints i : int t = fun () -> Cons (i, ints (i + 1))
let rec repeat x : 'a t = fun () -> Cons (x, repeat x)
let rec forever f : 'a t = fun () -> Cons (f (), forever f)

let iterate f x : 'a t =
  let rec after x () =
    let y = f x in
    Cons (y, after y)
  in
  cons x (after x)

let cycle (s : 'a t) : 'a t =
  let rec again () = append s again () in
  fun () -> match s () with Nil -> Nil | Cons (x, rest) -> Cons (x, append rest again)

let of_dispenser next : 'a t = unfold (fun () -> Option.map (fun x -> (x, ())) (next ())) ()

(* Consuming *)

let uncons (s : 'a t) = match s () with Nil -> None | Cons (x, rest) -> Some (x, rest)
let is_empty (s : 'a t) = match s () with Nil -> true | Cons _ -> false

let rec fold_left f acc (s : 'a t) =
  match s () with Nil -> acc | Cons (x, rest) -> fold_left f (f acc x) rest

let iter (f : 'a -> unit) s = fold_left (fun () x -> f x) () s
let length s = fold_left (fun n _ -> n + 1) 0 s
let fold_lefti f acc s = fst (fold_left (fun (acc, i) x -> (f acc i x, i + 1)) (acc, 0) s)
let iteri (f : int -> 'a -> unit) s = fold_lefti (fun () i x -> f i x) () s

let rec find_map f (s : 'a t) =
  match s () with
  | Nil -> None
  | Cons (x, rest) -> ( match f x with None -> find_map f rest | found -> found)

let find p s = find_map (fun x -> if p x then Some x else None) s
let find_mapi f s = find_map Fun.id (mapi f s)
let find_index p s = find_mapi (fun i x -> if p x then Some i else None) s
let exists p s = Option.is_some (find p s)
let for_all p s = not (exists (fun x -> not (p x)) s)
let fold_left2 f acc xs ys = fold_left (fun acc (x, y) -> f acc x y) acc (zip xs ys)
let iter2 f xs ys = iter (fun (x, y) -> f x y) (zip xs ys)
let for_all2 p xs ys = for_all (fun (x, y) -> p x y) (zip xs ys)
let exists2 p xs ys = exists (fun (x, y) -> p x y) (zip xs ys)

let rec compare cmp (xs : 'a t) (ys : 'b t) =
  match (xs (), ys ()) with
  | Nil, Nil -> 0
  | Nil, _ -> -1
  | _, Nil -> 1
  | Cons (x, xs), Cons (y, ys) ->
      let c = cmp x y in
      if c <> 0 then c else compare cmp xs ys

let equal eq xs ys = compare (fun x y -> if eq x y then 0 else 1) xs ys = 0

let to_dispenser s =
  let rest = ref s in
  fun () -> Option.map (fun (x, s) -> rest := s; x) (uncons !rest)

(* Transforming *)

let rec map f (s : 'a t) : 'b t =
  fun () -> match s () with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest)

let mapi f s = map2 f (ints 0) s

let rec filter_map f (s : 'a t) : 'b t =
 fun () ->
  match s () with
  | Nil -> Nil
  | Cons (x, rest) ->
      ( match f x with None -> filter_map f rest () | Some y -> Cons (y, filter_map f rest))

let filter p s = filter_map (fun x -> if p x then Some x else None) s

let scan f acc s : 'b t =
  let rec after acc (s : 'a t) () =
    match s () with
    | Nil -> Nil
    | Cons (x, rest) ->
        let acc = f acc x in
        Cons (acc, after acc rest)
  in
  cons acc (after acc s)

let take n s : 'a t =
  let rec take n (s : 'a t) () =
    if n = 0 then Nil
    else match s () with Nil -> Nil | Cons (x, rest) -> Cons (x, take (n - 1) rest)
  in
  if n < 0 then invalid_arg "Seq.take" else take n s

let drop n s : 'a t =
  let rec drop n (s : 'a t) () =
    if n = 0 then s () else match s () with Nil -> Nil | Cons (_, rest) -> drop (n - 1) rest ()
  in
  if n < 0 then invalid_arg "Seq.drop" else drop n s

let rec take_while p (s : 'a t) : 'a t =
 fun () -> match s () with Cons (x, rest) when p x -> Cons (x, take_while p rest) | _ -> Nil

let rec drop_while p (s : 'a t) : 'a t =
 fun () -> match s () with Cons (x, rest) when p x -> drop_while p rest () | node -> node

let rec group eq (s : 'a t) : 'a t t =
 fun () ->
  match s () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (cons x (take_while (eq x) rest), group eq (drop_while (eq x) rest))

let rec memoize (s : 'a t) : 'a t =
  let node = lazy (match s () with Nil -> Nil | Cons (x, rest) -> Cons (x, memoize rest)) in
  fun () -> Lazy.force node

let rec once (s : 'a t) : 'a t =
  let used = ref false in
  fun () ->
    if !used then raise Forced_twice;
    used := true;
    match s () with Nil -> Nil | Cons (x, rest) -> Cons (x, once rest)

(* Combining *)

let rec append (xs : 'a t) (ys : 'a t) : 'a t =
 fun () -> match xs () with Nil -> ys () | Cons (x, rest) -> Cons (x, append rest ys)

let rec flat_map f (s : 'a t) : 'b t =
 fun () -> match s () with Nil -> Nil | Cons (x, rest) -> append (f x) (flat_map f rest) ()

let concat_map f s = flat_map f s
let concat s = flat_map Fun.id s

let rec map2 f (xs : 'a t) (ys : 'b t) : 'c t =
 fun () ->
  match xs () with
  | Nil -> Nil
  | Cons (x, xs) -> ( match ys () with Nil -> Nil | Cons (y, ys) -> Cons (f x y, map2 f xs ys))

let zip xs ys = map2 (fun x y -> (x, y)) xs ys

let rec interleave (xs : 'a t) (ys : 'a t) : 'a t =
 fun () -> match xs () with Nil -> ys () | Cons (x, rest) -> Cons (x, interleave ys rest)

let sorted_merge cmp (xs : 'a t) (ys : 'a t) : 'a t =
  let rec merge left right =
    match (left, right) with
    | Nil, node | node, Nil -> node
    | Cons (x, xs), Cons (y, ys) ->
        if cmp x y <= 0 then Cons (x, fun () -> merge (xs ()) right)
        else Cons (y, fun () -> merge left (ys ()))
  in
  fun () -> match (xs (), ys ()) with left, right -> merge left right

let unzip s = (map fst s, map snd s)
let split s = unzip s
let partition p s = (filter p s, filter (fun x -> not (p x)) s)

let partition_map f s =
  (filter_map (fun x -> Either.find_left (f x)) s, filter_map (fun x -> Either.find_right (f x)) s)

let rec transpose (rows : 'a t t) : 'a t t =
 fun () ->
  let heads, rests = unzip (filter_map uncons rows) in
  if is_empty heads then Nil else Cons (heads, transpose rests)

(* The manual fixes no order, so the rows are interleaved in any way. *)
let rec map_product f (xs : 'a t) (ys : 'b t) : 'c t =
  let rec mixed first second () =
    let swap = Internal.open_bool "the order of a product of sequences" in
    let first, second = if swap then (second, first) else (first, second) in
    match first () with Nil -> second () | Cons (x, rest) -> Cons (x, mixed rest second)
  in
  fun () ->
    match xs () with
    | Nil -> Nil
    | Cons (x, xs) -> mixed (map (fun y -> f x y) ys) (map_product f xs ys) ()

let product xs ys = map_product (fun x y -> (x, y)) xs ys
