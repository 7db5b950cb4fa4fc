"""`kind = "conveyor-drive"`: the motor, the ratios and the shafts of a drive."""
