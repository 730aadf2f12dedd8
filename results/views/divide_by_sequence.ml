let rec down n () = if n <= 0 then Seq.Nil else Seq.Cons (n, down (n - 1))
let main n = Seq.fold_left (fun sum d -> sum + (100 / d)) 0 (down n)
