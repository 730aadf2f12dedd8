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

(* Arrays. Short stretches are sorted by insertion from their end, and the later half goes first. *)

let rec sink cmp x = function
  | y :: rest when cmp y x > 0 -> y :: sink cmp x rest
  | reversed -> x :: reversed

let rec stretch cmp a start n =
  if n <= 5 then
    let rec grow i reversed =
      if i >= n then reversed else grow (i + 1) (sink cmp a.(start + i) reversed)
    in
    List.rev (grow 0 [])
  else
    let half = n / 2 in
    let back = stretch cmp a (start + half) (n - half) in
    List.merge cmp (stretch cmp a start half) back
