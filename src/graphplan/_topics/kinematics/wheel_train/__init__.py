"""The parts of `kind = "wheel-train"`."""
