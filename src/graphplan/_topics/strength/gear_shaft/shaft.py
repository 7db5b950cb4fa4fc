"""A shaft whose sizes and loads are steps of a worksheet, so that any topic can have one solved there.

z runs along it to the right. Seen from its right end x runs right and y up, and a direction is a unit x + iy.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._worksheet.expressions import Expression, Known, total


@dataclass(frozen=True)
class Plane:
    """It holds z and the axis `letter`, which is drawn upward. `moment` names the bending moment in it."""

    name: str
    letter: str
    axis: complex
    moment: str


VERTICAL = Plane("vertical", "y", 1j, "Mx")
PLANES = (VERTICAL, Plane("horizontal", "x", 1, "My"))


@dataclass(frozen=True)
class Force:
    """Square to the shaft. `offset` is the way to the point of its wheel's rim at which it is drawn."""

    at: str
    size: Known
    direction: complex
    offset: complex = 0j


@dataclass(frozen=True)
class Thrust:
    """Along the shaft, to the right if `sense` is +1. It acts on the rim of `diameter`, toward `offset`."""

    at: str
    size: Known
    sense: int
    diameter: Known
    offset: complex


@dataclass(frozen=True)
class Couple:
    """`sense` is +1 for counter-clockwise, as its plane is drawn."""

    at: str
    size: Known
    sense: int
    plane: Plane


@dataclass(frozen=True)
class Torque:
    """`sense` is +1 for counter-clockwise, seen from the right end."""

    at: str
    size: Known
    sense: int


@dataclass(frozen=True)
class Wheel:
    at: str
    diameter: float


@dataclass(frozen=True)
class Shaft:
    """`lengths` lie between its `sections`. Two `supports` are bearings, the first taking the thrust; one is a wall.

    In bearings the torques must balance. `prefix` starts the name of every step and figure.
    """

    sections: Sequence[str]
    lengths: Sequence[Known]
    supports: Sequence[str]
    forces: Sequence[Force] = ()
    torques: Sequence[Torque] = ()
    thrusts: Sequence[Thrust] = ()
    couples: Sequence[Couple] = ()
    wheels: Sequence[Wheel] = ()
    prefix: str = ""
    force_unit: str = "N"
    moment_unit: str = "N*m"

    @property
    def places(self) -> dict[str, float]:
        reached = itertools.accumulate((length.value for length in self.lengths), initial=0.0)
        return dict(zip(self.sections, reached, strict=True))

    @property
    def length(self) -> float:
        return self.places[self.sections[-1]]

    def side(self, section: str, of: str) -> int:
        """+1 if it lies to the right of the other, −1 to the left, 0 at it."""
        apart = self.sections.index(section) - self.sections.index(of)
        return (apart > 0) - (apart < 0)

    def arm(self, first: str, second: str) -> Expression:
        start, end = sorted(map(self.sections.index, (first, second)))
        return total((1, length) for length in self.lengths[start:end])

    def figure(self, name: str) -> str:
        return self.prefix.replace("_", "-") + name
