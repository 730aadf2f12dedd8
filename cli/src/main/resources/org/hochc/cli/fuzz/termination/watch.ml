(* Watches the calls of a generated program. The first finding stands, and since the program may catch
   the exception that stops it, every later call raises that again. *)
module Watch = struct
  exception Stop

  let checking = ref true and bounded = ref true
  let fuel = ref 0 and fault = ref "" and active = ref [] and inside = ref false
  let choose = ref (fun () -> Random.int 9 - 3)
  let stop () = fuel := -1; raise Stop
  let report what = if !fault = "" then fault := what; stop ()

  (* A rank is a component or a tuple of them, and a component is an integer or a list. *)
  let size v = if Obj.is_int v then (Obj.obj v : int) else List.length (Obj.obj v)
  let one v = [ size (Obj.repr v) ]
  let tuple v = let v = Obj.repr v in if Obj.is_int v then one v else List.init (Obj.size v) (fun i -> size (Obj.field v i))

  let rec below after before =
    match (after, before) with
    | a :: after, b :: before -> (a < b && (b >= 0 || not !bounded)) || (a <= b && below after before)
    | _ -> false

  let tick () = decr fuel; if !fuel < 0 then stop ()

  let call name above rank state body =
    tick ();
    if not !checking then body ()
    else begin
      (* Unbounded integers and OCaml's agree only so far. *)
      if !bounded && List.exists (fun v -> abs v > 1 lsl 30) state then stop ();
      if List.mem (name, state) !active then report (name ^ " repeats a state");
      (match above with Some before when not (below rank before) -> report (name ^ " breaks its rank") | _ -> ());
      let outer = !active in
      active := (name, state) :: outer;
      Fun.protect ~finally:(fun () -> active := outer) body
    end

  let unranked body =
    tick ();
    if !checking && !inside then report "a function with no rank runs inside itself";
    let outer = !inside in
    inside := true;
    Fun.protect ~finally:(fun () -> inside := outer) body

  let every_run main =
    Random.init 1;
    for a = -5 to 10 do
      for b = -3 to 6 do
        fuel := 300;
        try main a b (List.init (Random.int 5) (fun _ -> Random.int 7 - 2)) with _ -> ()
      done
    done;
    print_endline (if !fault = "" then "every run keeps its ranks" else !fault)

  let one_run first repeated run =
    let rest = ref first in
    choose := (fun () -> if !rest = [] then rest := repeated; let v = List.hd !rest in rest := List.tl !rest; v);
    checking := false;
    fuel := 5_000;
    (try run () with _ -> ());
    print_endline (if !fuel < 0 then "the run goes on" else "the run ends")
end

open struct
  let read_int () = !Watch.choose ()
  module Random = struct let bool () = read_int () land 1 <> 0 end
end
