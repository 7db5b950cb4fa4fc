"""Planar linkages: structure, plans of velocities and accelerations, the cycle, and forces."""
