"""A bevel stage. A train with parallel axes needs nothing beyond the shared `Train`.

All pitch cones have their apex O where the two axes cross.
"""

from dataclasses import dataclass

from graphplan._geometry import unit
from graphplan._mechanics.gear_trains import Train, Wheel


@dataclass(frozen=True)
class Cone:
    """A central wheel and the planet's wheel that it meshes with. `side` is −1 left of the planet's axis."""

    wheel: Wheel
    planet: Wheel
    side: int
    letter: str

    @property
    def pitch_point(self) -> complex:
        """From O, with the central axis level and the planet above it."""
        return complex(self.side * self.planet.radius, self.wheel.radius)


@dataclass(frozen=True)
class Bevel:
    """`cones` go by their central wheels."""

    train: Train
    cones: dict[str, Cone]
    planet: str
    carrier: str

    def relative_axis(self, link: str) -> complex:
        """The line about which the planet turns as seen from this link."""
        return 1j if link == self.carrier else unit(self.cones[link].pitch_point)
