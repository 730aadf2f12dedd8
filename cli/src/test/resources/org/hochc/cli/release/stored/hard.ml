let step n = if n mod 2 = 0 then n / 2 else (3 * n) + 1
let rec orbit start n = if n > 1 then (assert (n <> start); orbit start (step n))
let main n = if n > 4 then orbit n (step n)
