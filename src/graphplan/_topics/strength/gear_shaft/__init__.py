"""`kind = "gear-shaft"`: a round shaft bent in two planes and twisted."""
