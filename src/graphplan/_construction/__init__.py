"""Ruler-and-compass moves, the record that keeps them, and scale factors."""
