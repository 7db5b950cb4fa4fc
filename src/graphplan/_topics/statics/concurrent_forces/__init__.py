"""`kind = "concurrent-forces"`: nodes, in a plane or in space, and bodies under three forces."""
