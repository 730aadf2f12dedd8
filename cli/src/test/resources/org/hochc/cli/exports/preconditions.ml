let share total people = total / people

[@@@assert "typeof(share) <: int -> {people:int | people > 0} -> int"]

let among_friends total friends = share total (List.length friends + 1)
let among total people = if people >= 0 then share total people else 0

(* expect: share safe; among_friends safe; among unsafe *)
