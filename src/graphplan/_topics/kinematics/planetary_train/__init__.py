"""Gear trains with fixed and moving axes: `planetary-train` and `planetary-teeth`."""
