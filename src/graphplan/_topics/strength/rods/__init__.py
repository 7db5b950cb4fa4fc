"""`kind = "rigid-bar-on-rods"`: a rigid body that elastic rods hold, with or without a pivot."""
