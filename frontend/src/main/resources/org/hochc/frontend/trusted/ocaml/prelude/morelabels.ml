(* Tables, maps and sets, with labels. *)

module Hashtbl
module Map
module Set
