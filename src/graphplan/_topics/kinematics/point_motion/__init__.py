"""The parts of `kind = "point-motion"`."""
