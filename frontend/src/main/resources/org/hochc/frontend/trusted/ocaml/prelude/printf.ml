(* Formatted output. What goes to a channel is dropped. *)

let kfprintf k oc (format : ('a, out_channel, unit, 'd) format4) =
  InternalPrint.printer format (fun write ->
      write (oc, false, output_string oc, ignore);
      k oc)

let kbprintf k b (format : ('a, Buffer.t, unit, 'd) format4) =
  InternalPrint.printer format (fun write ->
      write (b, false, Buffer.add_string b, ignore);
      k b)

let ksprintf k (format : ('a, unit, string, 'd) format4) =
  InternalPrint.printer format (fun write -> k (InternalPrint.to_string () false write))

let ikfprintf k (target : 'b) (format : ('a, 'b, 'c, 'd) format4) =
  InternalPrint.printer format (fun _ -> k target)

let ikbprintf k b (format : ('a, Buffer.t, unit, 'd) format4) = ikfprintf k b format
let kprintf k format = ksprintf k format
let fprintf oc format = kfprintf ignore oc format
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let bprintf b format = kbprintf ignore b format
let sprintf format = ksprintf Fun.id format
let ifprintf target format = ikfprintf ignore target format
let ibprintf b format = ikbprintf ignore b format
