(* Half of the law of De Morgan is forgotten. *)
type formula = Rain | Sun | Not of formula | Both of formula * formula | Either of formula * formula

let rec holds rain sun = function
  | Rain -> rain
  | Sun -> sun
  | Not f -> not (holds rain sun f)
  | Both (f, g) -> holds rain sun f && holds rain sun g
  | Either (f, g) -> holds rain sun f || holds rain sun g

let rec deny = function
  | Not f -> f
  | Both (f, g) -> Either (deny f, deny g)
  | Either (f, g) -> Either (deny f, deny g)
  | atom -> Not atom

let main rain sun f = assert (holds rain sun (deny f) <> holds rain sun f)
(* expect: unsafe at 17:22 *)
