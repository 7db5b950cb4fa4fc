"""A shaft whose sizes and loads are steps of a worksheet, so that any topic can have one solved there.

z runs along it to the right. Seen from its right end x runs right and y up, and a direction is a unit x + iy.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._topics.strength.gear_shaft.model import Plane
from graphplan._worksheet.expressions import Expression, Known, total

LEFT, RIGHT = -1, 1  # the sides of a section


@dataclass(frozen=True)
class CrossForce:
    """Square to the shaft. `offset` is the way to the point of its wheel's rim at which it is drawn."""

    at: str
    size: Known
    direction: complex
    offset: complex = 0j


@dataclass(frozen=True)
class Thrust:
    """Along the shaft, to the right if `sense` is +1. It acts on the rim of `diameter`, toward `offset`.

    `index` tells the symbol of its couple from those of other wheels.
    """

    at: str
    size: Known
    sense: int
    diameter: Known
    offset: complex
    index: str = ""


@dataclass(frozen=True)
class BendingCouple:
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
class LoadedShaft:
    """`lengths` lie between its `sections`. Two `supports` are bearings, the first taking the thrust; one is a wall.

    In bearings the torques must balance. `prefix` starts the name of every step and figure.
    """

    sections: Sequence[str]
    lengths: Sequence[Known]
    supports: Sequence[str]
    forces: Sequence[CrossForce] = ()
    torques: Sequence[Torque] = ()
    thrusts: Sequence[Thrust] = ()
    couples: Sequence[BendingCouple] = ()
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

    @property
    def is_cantilever(self) -> bool:
        return len(self.supports) == 1

    @property
    def cuts(self) -> list[tuple[str, int]]:
        """Each side of each section, from left to right."""
        return [(section, side) for section in self.sections for side in self.sides(section)]

    def sides(self, section: str) -> list[int]:
        """Those on which the shaft goes on."""
        if section == self.sections[0]:
            return [RIGHT]
        return [LEFT] if section == self.sections[-1] else [LEFT, RIGHT]

    def station(self, section: str, side: int) -> str:
        """As results name it: the start or the end of a numbered segment."""
        index = self.sections.index(section)
        return f"{index + 1}_start" if side == RIGHT else f"{index}_end"

    def side(self, section: str, of: str) -> int:
        """`LEFT` or `RIGHT` of the other, or 0 at it."""
        apart = self.sections.index(section) - self.sections.index(of)
        return (apart > 0) - (apart < 0)

    def arm(self, first: str, second: str) -> Expression:
        start, end = sorted(map(self.sections.index, (first, second)))
        return total((1, length) for length in self.lengths[start:end])

    def figure(self, name: str) -> str:
        return self.prefix.replace("_", "-") + name
