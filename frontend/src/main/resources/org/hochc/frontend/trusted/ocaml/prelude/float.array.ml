(* Arrays of floats, as ordinary ones. *)

type t = Stdlib_floats of float array [@@abstract]

let length (Stdlib_floats a) = Array.length a
let get (Stdlib_floats a) i = a.(i)
let set (Stdlib_floats a) i x = a.(i) <- x
let unsafe_get (Stdlib_floats a) i = Array.unsafe_get a i
let unsafe_set (Stdlib_floats a) i x = Array.unsafe_set a i x
let create n = Stdlib_floats (Array.create_float n)

let make n x =
  Internal.check_length n Internal.max_array_length "Float.Array.create";
  Stdlib_floats (Internal.array_make n x)

let init n f =
  if n < 0 then invalid_arg "Float.Array.init";
  Internal.check_length n Internal.max_array_length "Float.Array.create";
  Stdlib_floats (Array.init n f)

let copy (Stdlib_floats a) = Stdlib_floats (Array.copy a)
let append (Stdlib_floats a) (Stdlib_floats b) = Stdlib_floats (Array.append a b)
let concat arrays = List.fold_left append (Stdlib_floats [||]) arrays

let sub (Stdlib_floats a) start count =
  Internal.check_range start count (Array.length a) "Float.Array.sub";
  Stdlib_floats (Array.sub a start count)

let fill (Stdlib_floats a) start count x =
  Internal.check_range start count (Array.length a) "Float.Array.fill";
  Array.fill a start count x

let blit (Stdlib_floats a) from (Stdlib_floats b) onto count =
  Internal.check_range from count (Array.length a) "Float.array.blit";
  Internal.check_range onto count (Array.length b) "Float.array.blit";
  Array.blit a from b onto count

let to_list (Stdlib_floats a) = Array.to_list a
let of_list items = Stdlib_floats (Array.of_list items)
let to_seq (Stdlib_floats a) = Array.to_seq a
let to_seqi (Stdlib_floats a) = Array.to_seqi a
let of_seq items = Stdlib_floats (Array.of_seq items)
let iter f (Stdlib_floats a) = Array.iter f a
let iteri f (Stdlib_floats a) = Array.iteri f a
let map f (Stdlib_floats a) = Stdlib_floats (Array.map f a)
let mapi f (Stdlib_floats a) = Stdlib_floats (Array.mapi f a)
let map_to_array f (Stdlib_floats a) = Array.map f a
let map_from_array f a = Stdlib_floats (Array.map f a)
let fold_left f acc (Stdlib_floats a) = Array.fold_left f acc a
let fold_right f (Stdlib_floats a) acc = Array.fold_right f a acc

let iter2 f (Stdlib_floats a) (Stdlib_floats b) =
  if Array.length a <> Array.length b then
    invalid_arg "Float.Array.iter2: arrays must have the same length";
  Array.iter2 f a b

let map2 f (Stdlib_floats a) (Stdlib_floats b) =
  if Array.length a <> Array.length b then
    invalid_arg "Float.Array.map2: arrays must have the same length";
  Stdlib_floats (Array.map2 f a b)

let for_all p (Stdlib_floats a) = Array.for_all p a
let exists p (Stdlib_floats a) = Array.exists p a
let mem x (Stdlib_floats a) = Array.mem x a
let mem_ieee x a = exists (fun y -> x = y) a
let sort order (Stdlib_floats a) = Array.sort order a
let stable_sort order (Stdlib_floats a) = Array.stable_sort order a
let fast_sort order a = stable_sort order a

(* External in OCaml: unsafe_get unsafe_set *)

(* Not supported: make_matrix init_matrix map_inplace mapi_inplace find_opt find_index find_map
   find_mapi shuffle *)
