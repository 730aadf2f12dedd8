let rec rising = function a :: (b :: _ as r) -> a <= b && rising r | _ -> true
let rec place x = function y :: r when y < x -> y :: place x r | l -> x :: l
let rec below k = function [] -> false | x :: r -> if x > k then false else x = k || below k r
let main k l =
  let sorted = ref [] in
  List.iter (fun x -> sorted := place x !sorted) l;
  assert (below k (place k !sorted))
