"""The parts of `kind = "compound-motion"`."""
