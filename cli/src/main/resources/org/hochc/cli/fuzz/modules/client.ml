(* What every client is made with. [choose n] is a number below n, [begun ()] is 1 if the next
   step is to be taken, and [note] tells the fuzzer what happens.
   [current] is the number of the export that is being called, or -1. *)
exception Skip

let dare () = note daring 0 0
let doing label = note action label 0

let rec nth items n = match items with [] -> raise Skip | x :: rest -> if n = 0 then x else nth rest (n - 1)
let rec count items = match items with [] -> 0 | _ :: rest -> 1 + count rest

(* The newer of two, since a value that was just made is the more likely to lead somewhere new. *)
let pick items =
  let n = count items in
  if n = 0 then raise Skip else (let a = choose n in let b = choose n in nth items (if a < b then a else b))
let keep pool v = pool := v :: !pool

(* The calls of the exports, and what can be done with the values that they have given out. *)
let exports : (unit -> unit) list ref = ref []
let offers : (unit -> unit) list ref = ref []

(* Runs a step and catches what the module raises on purpose. *)
let guard : ((unit -> unit) -> unit) ref = ref (fun step -> step ())

let attempt step =
  let before = !current in
  current := -1;
  (try if begun () = 1 then !guard step with Skip | Exit -> ());
  note ended 0 0;
  current := before

let rec steps n =
  if n > 0 then begin
    attempt (fun () ->
      if count !offers > 0 && choose 5 < 2 then pick !offers ()
      else nth !exports (choose (max 1 (count !exports))) ());
    steps (n - 1)
  end

(* The body of a function that is passed in: it takes its argument, calls back in, and returns. It
   may not raise, so the run ends if it has nothing to return. *)
let depth = ref 0
let called take give =
  note calledback 0 0;
  attempt take;
  if !depth < 2 then (incr depth; steps (choose 3); decr depth);
  note returned 0 0;
  try give () with Skip -> note stuck 0 0; raise Skip
