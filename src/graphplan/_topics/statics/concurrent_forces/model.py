"""Nodes or bodies, and the forces on them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from graphplan._files.errors import Place

Vec = tuple[float, float, float]
NOTHING = 1e-9  # of the size of things of its kind
BALL = 0.3  # a ball's radius in a system with no coordinates, where a rod between nodes is 1 long
LOADS = ("load", "pulley")


def flat(vector: Vec) -> complex:
    return complex(vector[0], vector[1])


def shifted(start: Vec, way: Vec, times: float = 1.0) -> Vec:
    return (start[0] + times * way[0], start[1] + times * way[1], start[2] + times * way[2])


def scaled(vector: Vec, times: float) -> Vec:
    return shifted((0.0, 0.0, 0.0), vector, times)


@dataclass(frozen=True)
class Hold:
    """Where a force acts. `sign` is -1 on the second of two parts that it joins."""

    part: str
    point: str
    sign: int = 1


@dataclass(frozen=True)
class ActingForce:
    """`name` is its step and `title` what the file calls it. `kind` is a support's type, or one of "load", "pulley",
    "hinge" and "resultant". The resultant is held with -1, since the loads less their resultant are in balance.

    An unknown has no `size`, and one of unknown direction no `way`. `span` is the vector between two points that gave
    the way, and `end` names the far end of a rope or a rod, or the point where a ball is touched.
    """

    name: str
    title: str
    symbol: str
    kind: str
    holds: tuple[Hold, ...]
    place: Place
    way: Vec | None = None
    size: float | None = None
    span: Vec | None = None
    end: str = ""

    def component(self, axis: str) -> str:
        """The name of its projection: Rx_A, Fx_2, or Rx for the resultant."""
        return ("F" if self.kind in LOADS else "R") + axis + self._suffix

    def angle(self, axis: int = 0) -> str:
        """The name of its angle with an axis: alpha_A, alpha_F_2, or alpha for the resultant."""
        return ("alpha", "beta", "gamma")[axis] + ("_F" if self.kind in LOADS else "") + self._suffix

    @property
    def _suffix(self) -> str:
        return f"_{self.title}" if self.title else ""


@dataclass(frozen=True)
class System:
    """`parts` are nodes by their points, or bodies by their numbers; a body has an outline.

    Unless it is `to_scale`, the points only say how the nodes lie to each other.
    """

    parts: tuple[str, ...]
    outlines: Mapping[str, tuple[str, ...]]
    points: Mapping[str, Vec]
    forces: tuple[ActingForce, ...]
    axes: str
    to_scale: bool
    place: Place

    @property
    def largest_load(self) -> float:
        return max(force.size or 0.0 for force in self.forces)

    @property
    def in_space(self) -> bool:
        return self.axes == "xyz"

    @property
    def is_resultant(self) -> bool:
        return self.forces[-1].kind == "resultant"

    @property
    def unknowns(self) -> list[ActingForce]:
        return [force for force in self.forces if force.size is None]

    def on(self, part: str) -> Iterator[tuple[ActingForce, Hold]]:
        return ((force, hold) for force in self.forces for hold in force.holds if hold.part == part)

    def owner(self, force: ActingForce) -> int:
        """In a lecture the loads share one colour, and each unknown has its own."""
        return 0 if force.size else 1 + self.unknowns.index(force) % 7

    def figure(self, name: str, part: str) -> str:
        """The name of one part's figure."""
        return name if len(self.parts) == 1 else f"{name}-{part}"
