"""Bars, shafts and beams: diagrams by sections and areas, checked by the stiffness method, and sizing."""
