let witness_input = witness_channel witness_stdin
module Stdlib = struct
  include Stdlib
  let stdin = witness_input
  let read_line () = input_line stdin
  let read_int_opt () = int_of_string_opt (read_line ())
  let read_float () = float_of_string (read_line ())
  let read_float_opt () = float_of_string_opt (read_line ())
  module Scanf = struct
    include Scanf
    module Scanning = struct
      include Scanning
      let stdin = from_channel witness_input
      let stdib = stdin
    end
    let scanf format = bscanf Scanning.stdin format
  end
end
