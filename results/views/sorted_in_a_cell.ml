let rec place x = function y :: r when y < x -> y :: place x r | l -> x :: l
let main (l : int list) =
  let sorted = ref [] in
  List.iter (fun x -> sorted := place x !sorted) l;
  match !sorted with
  | [] -> ()
  | first :: rest ->
      let previous = ref first in
      List.iter (fun x -> assert (!previous <= x); previous := x) rest
