"""A point's motion: by laws of time, or by a mass and the forces on it."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass

from graphplan._files.errors import Place
from graphplan._mechanics.laws import Law

# Where a unit along each axis goes on the paper. In space, x comes toward the viewer and is drawn at half its length.
PLANE = {"x": 1 + 0j, "y": 1j}
SPACE = {"x": cmath.rect(0.5, math.radians(225)), "y": 1 + 0j, "z": 1j}

ForceLaws = Mapping[str, Law]  # one force by its parts: "x", "y", and "along" the velocity


@dataclass(frozen=True)
class Coordinates:
    """The law along each axis."""

    laws: Mapping[str, Law]


@dataclass(frozen=True)
class Circular:
    """The `law` of the arc from the top of a circle about the origin, clockwise."""

    law: Law
    radius: float


@dataclass(frozen=True)
class Goal:
    """The first time after the start at which the variable `name` has this value."""

    name: str
    value: float
    place: Place


@dataclass(frozen=True)
class Particle:
    """Its `position` and `velocity` are those at t = 0. The forces' laws take lengths in `length_unit`.

    If it moves along one `axis` only, the variable v has a sign outside `along`, so that −kv resists either way.
    """

    mass: float
    forces: tuple[ForceLaws, ...]
    length_unit: str
    position: complex
    velocity: complex
    axis: str
    until: Goal | None
    place: Place


@dataclass(frozen=True)
class Motion:
    """The path and the graphs run from `start` to `end`, or on to a particle's `until`. Lengths are shown in `unit`."""

    cause: Coordinates | Circular | Particle
    times: tuple[float, ...]
    start: float
    end: float
    unit: str
    paper: str | None  # the size of sheet, if the file fixes it

    @property
    def is_in_space(self) -> bool:
        return isinstance(self.cause, Coordinates) and "z" in self.cause.laws

    @property
    def ways(self) -> Mapping[str, complex]:
        return SPACE if self.is_in_space else PLANE
