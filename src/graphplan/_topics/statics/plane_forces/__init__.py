"""`kind = "plane-forces"`: the equilibrium of one body or several, in a plane or in space."""
