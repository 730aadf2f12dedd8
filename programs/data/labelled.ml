(* Modules, labels and optional arguments. *)
module Range = struct
  type t = { low : int; high : int }
  let make ?(low = 0) ~length () = { low; high = low + max 0 length }
  let contains r x = r.low <= x && x < r.high
end
let main length x = let open Range in if contains (make ~length ()) x then assert (0 <= x && x < length)
(* expect: safe *)
