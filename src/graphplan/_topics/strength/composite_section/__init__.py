"""`kind = "composite-section"`: the geometric properties of a section of plates and rolled profiles."""
