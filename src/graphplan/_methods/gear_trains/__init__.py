"""Gear trains: where their axes stand, their scheme, the picture of velocities, and the formula of Willis."""
