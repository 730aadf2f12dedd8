(* Sorting. With a comparison that is known to be an order, all stable sorts give one result, and
   insertion is the easiest to reason about. Any other may fail, count its calls or contradict
   itself, so it is asked just what OCaml would ask it. *)

let rec insert cmp x = function
  | [] -> [ x ]
  | y :: rest as all -> if cmp x y <= 0 then x :: all else y :: insert cmp x rest

let rec by_insertion cmp = function [] -> [] | x :: rest -> insert cmp x (by_insertion cmp rest)

let rec drop_repeats cmp = function
  | [] -> []
  | x :: rest -> (
      match rest with
      | y :: _ when cmp x y = 0 -> drop_repeats cmp rest
      | _ -> x :: drop_repeats cmp rest)

(* Lists. The halves of a list are sorted the other way round, and merging reverses them. An answer
   of `rank` is negative if its first argument goes first, and 0 if only that one is to be kept. *)

let rec merge_onto rank xs ys merged =
  match (xs, ys) with
  | [], rest | rest, [] -> List.rev_append rest merged
  | x :: xs', y :: ys' ->
      let r = rank x y in
      if r = 0 then merge_onto rank xs' ys' (x :: merged)
      else if r < 0 then merge_onto rank xs' ys (x :: merged)
      else merge_onto rank xs ys' (y :: merged)

let two rank x y =
  let r = rank x y in
  if r = 0 then [ x ] else if r < 0 then [ x; y ] else [ y; x ]

(* Puts z among two that are in order, asking first about the later one. *)
let third rank low high z =
  let r = rank high z in
  if r = 0 then [ low; high ] else if r < 0 then [ low; high; z ] else two rank low z @ [ high ]

let three rank x y z =
  let r = rank x y in
  if r = 0 then two rank y z
  else if r < 0 then third rank x y z
  else third rank y x z

let rec first_sorted rank upwards n xs =
  match (n, xs) with
  | 2, x :: y :: rest -> (two (rank upwards) x y, rest)
  | 3, x :: y :: z :: rest -> (three (rank upwards) x y z, rest)
  | _ ->
      let half = n asr 1 in
      let front, rest = first_sorted rank (not upwards) half xs in
      let back, rest = first_sorted rank (not upwards) (n - half) rest in
      (merge_onto (rank (not upwards)) front back [], rest)

let by_merging rank xs =
  let n = List.length xs in
  if n < 2 then xs else fst (first_sorted rank true n xs)

let keeping_ties cmp upwards x y = if cmp x y <= 0 = upwards then -1 else 1

let dropping_ties cmp upwards x y =
  let c = cmp x y in
  if c = 0 then 0 else if c < 0 = upwards then -1 else 1

(* Arrays. The comparison may look at the array, change it or raise, so each element is read and
   written when OCaml's merge sort does it. *)

(* Merges the stretch of a from i to i_end with that of b from j to j_end, into target from k on. *)
let merge cmp a i i_end b j j_end target k =
  let rec from i x j y k =
    if cmp x y <= 0 then begin
      Internal.array_set target k x;
      if i + 1 < i_end then from (i + 1) (Internal.array_get a (i + 1)) j y (k + 1)
      else move b j j_end target (k + 1)
    end
    else begin
      Internal.array_set target k y;
      if j + 1 < j_end then from i x (j + 1) (Internal.array_get b (j + 1)) (k + 1)
      else move a i i_end target (k + 1)
    end
  in
  from i (Internal.array_get a i) j (Internal.array_get b j) k

(* Where the two stretches overlap, the target is not the later one. *)
let move source start stop target k =
  for i = start to stop - 1 do
    Internal.array_set target (k + i - start) (Internal.array_get source i)
  done

let rec sink cmp x target first j =
  if j > first && cmp (Internal.array_get target (j - 1)) x > 0 then begin
    Internal.array_set target j (Internal.array_get target (j - 1));
    sink cmp x target first (j - 1)
  end
  else Internal.array_set target j x

(* Sorts the n elements of a from start on, into target from k on. *)
let rec sort_into cmp a start n target k =
  if n <= 5 then for i = 0 to n - 1 do sink cmp (Internal.array_get a (start + i)) target k (k + i) done
  else
    let half = n / 2 in
    sort_into cmp a (start + half) (n - half) target (k + half);
    sort_into cmp a start half a (start + n - half);
    merge cmp a (start + n - half) (start + n) target (k + half) (k + n) target k

let in_place cmp a =
  let n = Array.length a in
  if n <= 5 then sort_into cmp a 0 n a 0
  else
    let half = n / 2 in
    let spare = Internal.array_make (n - half) (Internal.array_get a 0) in
    sort_into cmp a half (n - half) spare 0;
    sort_into cmp a 0 half a (n - half);
    merge cmp a (n - half) n spare 0 (n - half) a 0
