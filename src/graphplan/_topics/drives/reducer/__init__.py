"""`kind = "reducer"`: a one-stage spur reducer, from the motor to the layout drawing."""
