(* Lists, by plain structural recursion, with effects in the order of OCaml's own functions. *)

type 'a t = 'a list

let rec length = function [] -> 0 | _ :: rest -> 1 + length rest
let compare_lengths xs ys = Stdlib.compare (length xs) (length ys)
let compare_length_with xs n = Stdlib.compare (length xs) n
let is_empty = function [] -> true | _ :: _ -> false
let cons x xs = x :: xs
let hd = function [] -> failwith "hd" | x :: _ -> x
let tl = function [] -> failwith "tl" | _ :: rest -> rest

let nth xs n =
  let rec nth xs n =
    match xs with [] -> failwith "nth" | x :: rest -> if n = 0 then x else nth rest (n - 1)
  in
  if n < 0 then invalid_arg "List.nth" else nth xs n

let nth_opt xs n =
  let rec nth_opt xs n =
    match xs with [] -> None | x :: rest -> if n = 0 then Some x else nth_opt rest (n - 1)
  in
  if n < 0 then invalid_arg "List.nth" else nth_opt xs n

let init n f =
  let rec init i =
    if i >= n then []
    else
      let x = f i in
      x :: init (i + 1)
  in
  if n < 0 then invalid_arg "List.init" else init 0

let append xs ys = xs @ ys
let rec rev_append xs ys = match xs with [] -> ys | x :: rest -> rev_append rest (x :: ys)
let rev xs = rev_append xs []
let rec concat = function [] -> [] | xs :: rest -> xs @ concat rest
let flatten lists = concat lists

let rec equal (eq : 'a -> 'a -> bool) xs ys =
  match (xs, ys) with
  | [], [] -> true
  | x :: xs, y :: ys -> eq x y && equal eq xs ys
  | _ -> false

let rec compare (cmp : 'a -> 'a -> int) xs ys =
  match (xs, ys) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | x :: xs, y :: ys ->
      let c = cmp x y in
      if c <> 0 then c else compare cmp xs ys

(* Iteration *)

let rec iter (f : 'a -> unit) = function
  | [] -> ()
  | x :: rest ->
      f x;
      iter f rest

let iteri (f : int -> 'a -> unit) xs =
  let rec iteri i = function
    | [] -> ()
    | x :: rest ->
        f i x;
        iteri (i + 1) rest
  in
  iteri 0 xs

let rec map f = function
  | [] -> []
  | x :: rest ->
      let y = f x in
      y :: map f rest

let mapi f xs =
  let rec mapi i = function
    | [] -> []
    | x :: rest ->
        let y = f i x in
        y :: mapi (i + 1) rest
  in
  mapi 0 xs

let rev_map f xs = rev (map f xs)

let rec filter_map f = function
  | [] -> []
  | x :: rest -> ( match f x with None -> filter_map f rest | Some y -> y :: filter_map f rest)

let rec concat_map f = function
  | [] -> []
  | x :: rest ->
      let ys = f x in
      ys @ concat_map f rest

let rec fold_left f acc = function [] -> acc | x :: rest -> fold_left f (f acc x) rest
let rec fold_right f xs acc = match xs with [] -> acc | x :: rest -> f x (fold_right f rest acc)

let rec fold_left_map f acc = function
  | [] -> (acc, [])
  | x :: rest ->
      let acc, y = f acc x in
      let acc, ys = fold_left_map f acc rest in
      (acc, y :: ys)

(* Two lists *)

let rec iter2 (f : 'a -> 'b -> unit) xs ys =
  match (xs, ys) with
  | [], [] -> ()
  | x :: xs, y :: ys ->
      f x y;
      iter2 f xs ys
  | _ -> invalid_arg "List.iter2"

let rec map2 f xs ys =
  match (xs, ys) with
  | [], [] -> []
  | x :: xs, y :: ys ->
      let z = f x y in
      z :: map2 f xs ys
  | _ -> invalid_arg "List.map2"

let rev_map2 f xs ys =
  let rec rev_map2 zs xs ys =
    match (xs, ys) with
    | [], [] -> zs
    | x :: xs, y :: ys -> rev_map2 (f x y :: zs) xs ys
    | _ -> invalid_arg "List.rev_map2"
  in
  rev_map2 [] xs ys

let rec fold_left2 f acc xs ys =
  match (xs, ys) with
  | [], [] -> acc
  | x :: xs, y :: ys -> fold_left2 f (f acc x y) xs ys
  | _ -> invalid_arg "List.fold_left2"

let rec fold_right2 f xs ys acc =
  match (xs, ys) with
  | [], [] -> acc
  | x :: xs, y :: ys -> f x y (fold_right2 f xs ys acc)
  | _ -> invalid_arg "List.fold_right2"

let rec for_all2 p xs ys =
  match (xs, ys) with
  | [], [] -> true
  | x :: xs, y :: ys -> p x y && for_all2 p xs ys
  | _ -> invalid_arg "List.for_all2"

let rec exists2 p xs ys =
  match (xs, ys) with
  | [], [] -> false
  | x :: xs, y :: ys -> p x y || exists2 p xs ys
  | _ -> invalid_arg "List.exists2"

let rec combine xs ys =
  match (xs, ys) with
  | [], [] -> []
  | x :: xs, y :: ys -> (x, y) :: combine xs ys
  | _ -> invalid_arg "List.combine"

let rec split = function
  | [] -> ([], [])
  | (x, y) :: rest ->
      let xs, ys = split rest in
      (x :: xs, y :: ys)

(* Searching *)

let rec for_all p = function [] -> true | x :: rest -> p x && for_all p rest
let rec exists p = function [] -> false | x :: rest -> p x || exists p rest
let rec mem x = function [] -> false | y :: rest -> Internal.alike y x || mem x rest
let rec memq x = function [] -> false | y :: rest -> y == x || memq x rest
let rec find p = function [] -> raise Not_found | x :: rest -> if p x then x else find p rest
let rec find_opt p = function [] -> None | x :: rest -> if p x then Some x else find_opt p rest

let rec find_map f = function
  | [] -> None
  | x :: rest -> ( match f x with None -> find_map f rest | found -> found)

let find_mapi f xs =
  let rec find i = function
    | [] -> None
    | x :: rest -> ( match f i x with None -> find (i + 1) rest | found -> found)
  in
  find 0 xs

let find_index p xs = find_mapi (fun i x -> if p x then Some i else None) xs

let rec filter p = function
  | [] -> []
  | x :: rest -> if p x then x :: filter p rest else filter p rest

let find_all p xs = filter p xs

let filteri p xs =
  let rec filteri i = function
    | [] -> []
    | x :: rest -> if p i x then x :: filteri (i + 1) rest else filteri (i + 1) rest
  in
  filteri 0 xs

let take n xs =
  let rec take n = function x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> [] in
  if n < 0 then invalid_arg "List.take" else take n xs

let drop n xs =
  let rec drop n = function _ :: rest when n > 0 -> drop (n - 1) rest | xs -> xs in
  if n < 0 then invalid_arg "List.drop" else drop n xs

let rec take_while p = function x :: rest when p x -> x :: take_while p rest | _ -> []
let rec drop_while p = function x :: rest when p x -> drop_while p rest | xs -> xs

let rec partition p = function
  | [] -> ([], [])
  | x :: rest ->
      let keep = p x in
      let yes, no = partition p rest in
      if keep then (x :: yes, no) else (yes, x :: no)

let rec partition_map f = function
  | [] -> ([], [])
  | x :: rest -> (
      let side = f x in
      let lefts, rights = partition_map f rest in
      match side with
      | Either.Left y -> (y :: lefts, rights)
      | Either.Right y -> (lefts, y :: rights))

(* Association lists *)

let rec assoc key = function
  | [] -> raise Not_found
  | (k, v) :: rest -> if Internal.alike k key then v else assoc key rest

let rec assoc_opt key = function
  | [] -> None
  | (k, v) :: rest -> if Internal.alike k key then Some v else assoc_opt key rest

let rec mem_assoc key = function
  | [] -> false
  | (k, _) :: rest -> Internal.alike k key || mem_assoc key rest

let rec remove_assoc key = function
  | [] -> []
  | ((k, _) as pair) :: rest -> if Internal.alike k key then rest else pair :: remove_assoc key rest

let assq_opt key pairs = find_map (fun (k, v) -> if k == key then Some v else None) pairs
let assq key pairs = Internal.found (assq_opt key pairs)
let mem_assq key pairs = exists (fun (k, _) -> k == key) pairs
let remove_assq key pairs = InternalTable.remove_first (fun (k, _) -> k == key) pairs

(* Sorting *)

let sort cmp xs =
  if Internal.is_order cmp then InternalSort.by_insertion cmp xs
  else InternalSort.by_merging (InternalSort.keeping_ties cmp) xs

let stable_sort cmp xs = sort cmp xs
let fast_sort cmp xs = sort cmp xs

let sort_uniq cmp xs =
  if Internal.is_order_without_ties cmp then
    InternalSort.drop_repeats cmp (InternalSort.by_insertion cmp xs)
  else InternalSort.by_merging (InternalSort.dropping_ties cmp) xs

let rec merge cmp xs ys =
  match (xs, ys) with
  | [], _ -> ys
  | _, [] -> xs
  | x :: xs', y :: ys' -> if cmp x y <= 0 then x :: merge cmp xs' ys else y :: merge cmp xs ys'

(* Sequences *)

let rec to_seq xs : 'a Seq.t =
 fun () -> match xs with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)

let rec of_seq (s : 'a Seq.t) =
  match s () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: of_seq rest
