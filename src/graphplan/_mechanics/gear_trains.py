"""A gear train whose axes lie in one plane. Wheels and carriers are its members, and joined members make a link."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from graphplan._files.errors import Place

CLOSE = 1e-9  # of the largest radius: heights that differ by less are the same


def coded(*members: str) -> str:
    """As in the name of a result, where a prime is a p."""
    return "_".join(members).replace("′", "p")


@dataclass(frozen=True)
class Wheel:
    """`plane` counts the sets of meshing wheels from the left. A wheel that is given by its radius has no `teeth`.

    A size that `is_found`, and a module that is fitted, are not the file's: they come from coaxiality.
    """

    name: str
    radius: float
    is_internal: bool
    plane: int
    place: Place
    teeth: int = 0
    module: float = 0.0
    is_found: bool = False
    has_fitted_module: bool = False


@dataclass(frozen=True)
class Mesh:
    first: Wheel
    second: Wheel

    @property
    def is_internal(self) -> bool:
        return self.first.is_internal or self.second.is_internal

    @property
    def wheels(self) -> tuple[Wheel, Wheel]:
        return self.first, self.second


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
    place: Place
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

    @property
    def length_unit(self) -> str:
        return "m" if all(not one.teeth for one in self.wheels.values()) and self.largest >= 0.3 else "mm"

    @cached_property
    def largest(self) -> float:
        return max(wheel.radius for wheel in self.wheels.values())
