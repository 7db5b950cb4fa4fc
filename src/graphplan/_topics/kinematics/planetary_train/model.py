"""A gear train whose axes lie in one plane. Wheels and carriers are its members, and joined members make a link."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from graphplan._files.errors import Place

CLOSE = 1e-9  # of the largest radius: heights that differ by less are the same


@dataclass(frozen=True)
class Wheel:
    """`plane` counts the sets of meshing wheels from the left. A size that `is_found` comes from coaxiality."""

    name: str
    radius: float
    is_internal: bool
    plane: int
    place: Place
    teeth: int = 0
    is_found: bool = False
    has_fitted_module: bool = False

    @property
    def module(self) -> float:
        return 2 * self.radius / self.teeth


@dataclass(frozen=True)
class Mesh:
    first: Wheel
    second: Wheel

    @property
    def is_internal(self) -> bool:
        return self.first.is_internal or self.second.is_internal

    @property
    def terms(self) -> list[tuple[int, Wheel]]:
        """The radii, with their signs, that add up to the centre distance."""
        wheels = sorted((self.first, self.second), key=lambda wheel: not wheel.is_internal)
        return [(1, wheels[0]), (-1 if self.is_internal else 1, wheels[1])]

    @property
    def distance(self) -> float:
        return sum(sign * wheel.radius for sign, wheel in self.terms)


@dataclass(frozen=True)
class Train:
    """A link goes by the name of its first member. `links` has the link of each member.

    `carriers` has the carrier of each link that is a planet, `axes` the height of each link's axis, and `speeds` the
    members whose angular speed is given, fixed ones too. The planet of a train that `is_bevel` has its axis square to
    the central one, and no `axes` are known.
    """

    wheels: Mapping[str, Wheel]
    pairs: tuple[tuple[str, str], ...]
    links: Mapping[str, str]
    carriers: Mapping[str, str]
    axes: Mapping[str, float] = field(default_factory=dict)
    speeds: Mapping[str, float] = field(default_factory=dict)
    input: str = ""
    output: str = ""
    is_bevel: bool = False

    @cached_property
    def meshes(self) -> list[Mesh]:
        return [Mesh(self.wheels[first], self.wheels[second]) for first, second in self.pairs]

    @cached_property
    def members(self) -> dict[str, list[str]]:
        return {link: [one for one in self.links if self.links[one] == link] for link in self.links.values()}

    @cached_property
    def fixed(self) -> set[str]:
        """A planet that does not turn still travels, so it is never fixed."""
        return {self.links[member] for member, speed in self.speeds.items() if not speed} - set(self.carriers)

    @property
    def driven(self) -> dict[str, float]:
        """The given speeds of the members that move."""
        return {member: speed for member, speed in self.speeds.items() if self.links[member] not in self.fixed}

    @property
    def mobility(self) -> int:
        return len(self.members) - len(self.fixed) - len(self.pairs)

    def carrier(self, wheel: Wheel) -> str:
        return self.carriers.get(self.links[wheel.name], "")

    def holder(self, mesh: Mesh) -> str:
        """The carrier in which both axes of the mesh stand still, if it is not the frame."""
        return self.carrier(mesh.first) or self.carrier(mesh.second)

    def central_meshes(self, planet: str) -> list[Mesh]:
        """Those of a planet with wheels on the carrier's axis."""
        return [
            mesh
            for mesh in self.meshes
            if planet in (self.links[mesh.first.name], self.links[mesh.second.name])
            and not (self.carrier(mesh.first) and self.carrier(mesh.second))
        ]

    def axis(self, member: str) -> float:
        return self.axes[self.links[member]]

    def coaxial(self, link: str) -> list[str]:
        """The links whose axis is at the same height, itself too."""
        return [one for one in self.members if abs(self.axes[one] - self.axes[link]) <= CLOSE * self.largest]

    def pitch_height(self, mesh: Mesh) -> float:
        (_, outer), (_, other) = mesh.terms
        centre = self.axis(outer.name)
        return centre + (outer.radius if self.axis(other.name) > centre else -outer.radius)

    @property
    def length_unit(self) -> str:
        return "m" if all(not one.teeth for one in self.wheels.values()) and self.largest >= 0.3 else "mm"

    @cached_property
    def largest(self) -> float:
        return max(wheel.radius for wheel in self.wheels.values())


def check_mobility(train: Train, place: Place) -> None:
    count = len(train.speeds) - len(train.fixed)
    if train.mobility < 1:
        raise place.error("planetary.locked", mobility=train.mobility)
    if count != train.mobility:
        raise place.error("planetary.speed_count", mobility=train.mobility, count=count)
