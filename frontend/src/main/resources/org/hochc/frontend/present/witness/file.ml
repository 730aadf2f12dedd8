module Stdlib = struct
  include Stdlib
  let open_in =
    let files = Queue.of_seq (List.to_seq witness_file) in
    fun name ->
      match Queue.take files with
      | Some text -> witness_channel text
      | None -> raise (Sys_error (name ^ ": No such file or directory"))
  let open_in_bin = open_in
  let open_in_gen _ _ = open_in
  module Scanf = struct
    include Scanf
    module Scanning = struct
      include Scanning
      let open_in name = from_channel (open_in_gen [] 0 name)
      let open_in_bin = open_in and from_file = open_in and from_file_bin = open_in
    end
  end
end
