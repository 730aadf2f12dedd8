(* The last index of a string is one less than its length. *)
let is_palindrome s =
  let rec check i j = i >= j || (s.[i] = s.[j] && check (i + 1) (j - 1)) in
  check 0 (String.length s)
let main s = if is_palindrome s then print_endline "yes"
(* expect: unsafe at 3:41 *)
