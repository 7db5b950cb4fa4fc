"""`kind = "fatigue"`: a round shaft under cycles of bending and torsion."""
