"""Where the wheels of a bevel stage touch. All pitch cones have their apex O where the two axes cross."""

import math
from dataclasses import dataclass

from graphplan._drawing.settings import SheetSettings
from graphplan._files.entries import Table
from graphplan._geometry import cross, unit
from graphplan._topics.kinematics.planetary_train.model import Train, Wheel, check_mobility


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
    settings: SheetSettings

    def relative_axis(self, link: str) -> complex:
        """The line about which the planet turns as seen from this link."""
        return 1j if link == self.carrier else unit(self.cones[link].pitch_point)


def read_bevel(train: Train, top: Table, settings: SheetSettings) -> Bevel:
    ((planet, carrier),), order = train.carriers.items(), list(train.wheels).index
    cones: dict[str, Cone] = {}
    for letter, mesh in zip("ABCD", train.meshes, strict=False):
        wheel, other = sorted((mesh.first, mesh.second), key=lambda one: bool(train.carrier(one)))
        cone = Cone(wheel, other, -1 if order(wheel.name) < order(planet) else 1, letter)
        for twin in (one for one in cones.values() if one.planet is other):
            if twin.side == cone.side or not math.isclose(twin.wheel.radius, wheel.radius):
                raise wheel.place.error("planetary.unlike_bevels", first=twin.wheel.name, second=wheel.name)
        cones[wheel.name] = cone
    bevel, place = Bevel(train, cones, planet, carrier, settings), top["speeds"].place
    if planet in (train.links.get(member) for member in (*train.speeds, train.input, train.output)):
        raise place.error("planetary.bevel_planet", name=planet)
    check_mobility(train, place)
    if len(train.speeds) != 2 or abs(cross(*map(bevel.relative_axis, train.speeds))) < 1e-6:
        raise place.error("planetary.dependent")
    return bevel
