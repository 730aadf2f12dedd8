(* Arrays. A loop that stays within bounds by construction does not check them. *)

type 'a t = 'a array

external length : 'a array -> int = "ARRAY_LENGTH"

let get a i =
  Internal.check_index i (length a);
  Internal.array_get a i

let set a i x =
  Internal.check_index i (length a);
  Internal.array_set a i x

let unsafe_get a i =
  Internal.trust_index i (length a);
  Internal.array_get a i

let unsafe_set a i x =
  Internal.trust_index i (length a);
  Internal.array_set a i x

let make n x =
  Internal.check_length n Internal.max_array_length "Array.make";
  Internal.array_make n x

let create n x = make n x
let init n f = if n < 0 then invalid_arg "Array.init" else Internal.tabulate n f

let create_float n =
  Internal.check_length n Internal.max_array_length "Float.Array.create";
  Internal.tabulate n (fun _ -> Internal.open_float "an element that was never written")

let make_float n = create_float n

let make_matrix rows columns x =
  Internal.check_length rows Internal.max_array_length "Array.make";
  Internal.tabulate rows (fun _ -> make columns x)

let create_matrix rows columns x = make_matrix rows columns x

let init_matrix rows columns f =
  if columns < 0 then invalid_arg "Array.init_matrix";
  Internal.check_length rows Internal.max_array_length "Array.make";
  Internal.tabulate rows (fun i -> Internal.tabulate columns (fun j -> f i j))

let copy a = Internal.tabulate (length a) (fun i -> Internal.array_get a i)

let append a b =
  let n = length a in
  Internal.tabulate (n + length b) (fun i ->
      if i < n then Internal.array_get a i else Internal.array_get b (i - n))

let concat arrays = List.fold_left append [||] arrays

let sub a start count =
  Internal.check_range start count (length a) "Array.sub";
  Internal.tabulate count (fun i -> Internal.array_get a (start + i))

let fill a start count x =
  Internal.check_range start count (length a) "Array.fill";
  for i = start to start + count - 1 do
    Internal.array_set a i x
  done

let blit source from target into count =
  Internal.check_range from count (length source) "Array.blit";
  Internal.check_range into count (length target) "Array.blit";
  let move i = Internal.array_set target (into + i) (Internal.array_get source (from + i)) in
  if from < into then for i = count - 1 downto 0 do move i done
  else for i = 0 to count - 1 do move i done

let to_list a =
  let rec to_list i = if i >= length a then [] else Internal.array_get a i :: to_list (i + 1) in
  to_list 0

let of_list = function
  | [] -> [||]
  | first :: _ as xs ->
      let a = Internal.array_make (List.length xs) first in
      List.iteri (fun i x -> Internal.array_set a i x) xs;
      a

let iteri (f : int -> 'a -> unit) a =
  for i = 0 to length a - 1 do
    f i (Internal.array_get a i)
  done

let iter (f : 'a -> unit) a = iteri (fun _ x -> f x) a
let mapi f a = Internal.tabulate (length a) (fun i -> f i (Internal.array_get a i))
let map f a = mapi (fun _ x -> f x) a

let mapi_inplace f a = iteri (fun i x -> Internal.array_set a i (f i x)) a
let map_inplace f a = mapi_inplace (fun _ x -> f x) a

let fold_left_map f acc a =
  let acc = ref acc in
  let step x =
    let next, y = f !acc x in
    acc := next;
    y
  in
  let mapped = map step a in
  (!acc, mapped)

let split a = (map fst a, map snd a)

let combine a b =
  if length a <> length b then invalid_arg "Array.combine";
  mapi (fun i x -> (x, Internal.array_get b i)) a

let iter2 (f : 'a -> 'b -> unit) a b =
  if length a <> length b then invalid_arg "Array.iter2: arrays must have the same length";
  iteri (fun i x -> f x (Internal.array_get b i)) a

let map2 f a b =
  if length a <> length b then invalid_arg "Array.map2: arrays must have the same length";
  mapi (fun i x -> f x (Internal.array_get b i)) a

let fold_left f acc a =
  let rec fold i acc =
    if i >= length a then acc else fold (i + 1) (f acc (Internal.array_get a i))
  in
  fold 0 acc

let fold_right f a acc =
  let rec fold i acc = if i < 0 then acc else fold (i - 1) (f (Internal.array_get a i) acc) in
  fold (length a - 1) acc

let for_all p a =
  let rec for_all i = i >= length a || (p (Internal.array_get a i) && for_all (i + 1)) in
  for_all 0

let exists p a =
  let rec exists i = i < length a && (p (Internal.array_get a i) || exists (i + 1)) in
  exists 0

let for_all2 p a b =
  let rec for_all i =
    i >= length a || (p (Internal.array_get a i) (Internal.array_get b i) && for_all (i + 1))
  in
  if length a <> length b then invalid_arg "Array.for_all2" else for_all 0

let exists2 p a b =
  if length a <> length b then invalid_arg "Array.exists2"
  else not (for_all2 (fun x y -> not (p x y)) a b)

let mem x a = exists (fun y -> Internal.alike y x) a
let memq x a = exists (fun y -> x == y) a

let find_mapi f a =
  let rec find i =
    if i >= length a then None
    else match f i (Internal.array_get a i) with None -> find (i + 1) | found -> found
  in
  find 0

let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt p a = find_map (fun x -> if p x then Some x else None) a
let find_index p a = find_mapi (fun i x -> if p x then Some i else None) a

let to_seqi a =
  let rec from i () =
    if i < length a then Seq.Cons ((i, Internal.array_get a i), from (i + 1)) else Seq.Nil
  in
  from 0

let to_seq a = Seq.map snd (to_seqi a)
let of_seq s = of_list (List.of_seq s)

let shuffle ~rand a =
  for i = length a - 1 downto 1 do
    let j = rand (i + 1) in
    if j < 0 || j > i then invalid_arg (Internal.open_string "the message of Array.shuffle");
    let x = Internal.array_get a i in
    Internal.array_set a i (Internal.array_get a j);
    Internal.array_set a j x
  done

let stable_sort cmp a =
  if Internal.is_order cmp then
    List.iteri (fun i x -> Internal.array_set a i x) (InternalSort.by_insertion cmp (to_list a))
  else InternalSort.in_place cmp a

let fast_sort cmp a = stable_sort cmp a

(* A bottom-up heap sort with three children to a node, which orders ties as OCaml's does. *)
let sort cmp a =
  let at i = Internal.array_get a i and put i x = Internal.array_set a i x in
  let greater limit i j = if j < limit && cmp (at i) (at j) < 0 then j else i in
  let greatest_child limit i =
    let first = (3 * i) + 1 in
    if first >= limit then -1 else greater limit (greater limit first (first + 1)) (first + 2)
  in
  let rec sink limit i x =
    let j = greatest_child limit i in
    if j >= 0 && cmp (at j) x > 0 then (put i (at j); sink limit j x) else put i x
  in
  let rec hole limit i =
    let j = greatest_child limit i in
    if j < 0 then i else (put i (at j); hole limit j)
  in
  let rec rise i x =
    let parent = (i - 1) / 3 in
    if i > 0 && cmp (at parent) x < 0 then (put i (at parent); rise parent x) else put i x
  in
  let n = length a in
  for i = ((n + 1) / 3) - 1 downto 0 do sink n i (at i) done;
  for i = n - 1 downto 1 do
    let x = at i in
    put i (at 0);
    rise (hole i 0) x
  done

(* External in OCaml: length get set make create create_float unsafe_get unsafe_set *)

(* Not supported: Floatarray *)
