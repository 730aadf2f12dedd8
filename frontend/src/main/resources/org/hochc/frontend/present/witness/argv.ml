module Stdlib = struct
  include Stdlib
  module Sys = struct
    include Sys
    let argv = Array.of_list (argv.(0) :: witness_argv)
  end
  module Arg = struct
    include Arg
    let parse options anonymous usage =
      try parse_argv Sys.argv options anonymous usage with Bad _ | Help _ -> exit 2
  end
end
