"""`kind = "centroid"`: the centroid of a plate or of a wire figure. Its model is the shared `Layout`."""
