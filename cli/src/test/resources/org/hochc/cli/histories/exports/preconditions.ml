let share total people = total / people

[@@@assert "typeof(share) <: int -> {people:int | people > 0} -> int"]

let among_friends total friends = share total (List.length friends + 1)
let among total people = if people >= 0 then share total people else 0
let first l = List.hd l

[@@@assert "typeof(first) <: {l:string list | l <> []} -> string"]

(* expect: share safe; among_friends safe; among unsafe; first safe *)
