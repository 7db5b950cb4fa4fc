"""Plane figures that are put together from simple parts and rolled profiles, as data."""

from graphplan._mechanics.sections.keys import PARTS, WIRES

__all__ = ["PARTS", "WIRES"]
