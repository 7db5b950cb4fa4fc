"""Loads in a plane, as plain data in SI. A place or a direction is a complex number, with y up.

A load's `name` is the worksheet's step that holds its size, and its `symbol` is markup. A reaction is a load too: one
whose `size` is None. Resultants, projections and moments are for each route to find by itself.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Force:
    """It acts at `at` along the unit vector `way`. `point` is what that place is called, if it has a name."""

    name: str
    symbol: str
    at: complex
    way: complex
    size: float | None = None
    point: str = ""


@dataclass(frozen=True)
class Couple:
    """`sense` is +1 for counter-clockwise and -1 for clockwise."""

    name: str
    symbol: str
    at: complex
    sense: int = 1
    size: float | None = None
    point: str = ""


@dataclass(frozen=True)
class LineLoad:
    """Along the unit vector `way`, per unit of length. It varies linearly between its `sizes` at the two ends."""

    name: str
    symbol: str
    start: complex
    end: complex
    way: complex
    sizes: tuple[float, float]


Load = Force | Couple | LineLoad
