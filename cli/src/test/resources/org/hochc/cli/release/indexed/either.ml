let main b = assert (b || not b)
