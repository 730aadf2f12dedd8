let rec from n () = Seq.Cons (n, from (n + 2))
let main n =
  match Seq.map (fun x -> x + 1) (from (abs n)) () with
  | Seq.Nil -> ()
  | Seq.Cons (_, rest) -> ( match rest () with Seq.Cons (y, _) -> assert (y > 0) | Seq.Nil -> ())
