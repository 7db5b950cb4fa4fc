"""Plane figures that are put together from simple parts and rolled profiles, as data."""
