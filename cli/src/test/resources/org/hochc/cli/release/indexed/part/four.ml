let main n = assert (n <> 4)
