"""`kind = "column"`: the buckling of a straight strut under an axial force."""
