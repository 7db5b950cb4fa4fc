"""`kind = "centroid"`: the centroid of a plate or of a wire figure."""
