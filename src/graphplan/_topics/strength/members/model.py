"""A straight member cut into segments, with its supports and loads. Everything is in SI.

x runs from the left end, or down from the top of an upright bar. `along` is a force toward +x or, on a shaft, a
torque that is counter-clockwise seen from the right end. `across` is up, and a couple is counter-clockwise.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from graphplan._topics.strength.members.sections import Section

Pair = tuple[float, float]


@dataclass(frozen=True)
class Material:
    """A property is 0 where it is not known. `modulus` is E, or G for a shaft.

    `limits` holds the allowable tension, compression, sigma, tau, theta, phi, u and w, and `span_share` for a
    deflection that is limited to a share of the span.
    """

    name: str = ""
    modulus: float = 0.0
    expansion: float = 0.0
    unit_weight: float = 0.0
    limits: Mapping[str, float] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Segment:
    start: float
    end: float
    section: Section
    material: Material
    heating: float = 0.0

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Support:
    """A node is a cut, counted from 0. A wall with a `gap` only pushes, and only once the gap has closed."""

    name: str
    node: int
    type: str
    gap: float | None = None

    @property
    def holds_along(self) -> bool:
        return self.type in ("fixed", "pin", "sliding", "balance")

    @property
    def holds_across(self) -> bool:
        return self.type in ("fixed", "pin", "roller")

    @property
    def holds_turning(self) -> bool:
        return self.type in ("fixed", "sliding")


@dataclass(frozen=True)
class PointLoad:
    """`number` counts loads of one sort. On a hinge, a couple acts on the part to its right or else to its left."""

    number: int
    node: int
    along: float = 0.0
    across: float = 0.0
    couple: float = 0.0
    on_right: bool = False
    power: float = 0.0


@dataclass(frozen=True)
class LineLoad:
    """From the node `first` to the node `last`. It acts across a beam, and along a bar or a shaft."""

    number: int
    first: int
    last: int
    intensity: Pair


@dataclass(frozen=True)
class Member:
    """A free shaft's unknown torque is the reaction of a support of the type "balance"."""

    kind: str
    segments: tuple[Segment, ...]
    supports: tuple[Support, ...]
    point_loads: tuple[PointLoad, ...]
    line_loads: tuple[LineLoad, ...]
    hinges: tuple[int, ...] = ()
    own_weight: bool = False
    upright: bool = False
    speed: float = 0.0

    @cached_property
    def cuts(self) -> tuple[float, ...]:
        return (0.0, *(segment.end for segment in self.segments))

    @property
    def length(self) -> float:
        return self.cuts[-1]

    @property
    def whole(self) -> range:
        """All its segments, as a stretch."""
        return range(len(self.segments))

    @cached_property
    def intensities(self) -> tuple[Pair, ...]:
        """All line loads and the own weight together, at the start and the end of each segment."""
        sense = (-1 if self.kind == "beam" else 1) * self.own_weight
        totals = [[sense * segment.section.area * segment.material.unit_weight] * 2 for segment in self.segments]
        for load in self.line_loads:
            for index in range(load.first, load.last):
                for side in (0, 1):
                    totals[index][side] += self._intensity(load, index + side)
        return tuple((first, last) for first, last in totals)

    @property
    def is_stretched(self) -> bool:
        """Whether there is an axial force or a torque to find."""
        return self.kind != "beam" or any(load.along for load in self.point_loads)

    @property
    def anchors(self) -> list[Support]:
        return [support for support in self.supports if support.holds_along]

    @property
    def bending_redundants(self) -> int:
        if self.kind != "beam":
            return 0
        return sum(one.holds_across + one.holds_turning for one in self.supports) - 2 - len(self.hinges)

    @property
    def axial_redundants(self) -> int:
        return max(len(self.anchors) - 1, 0) if self.is_stretched else 0

    @cached_property
    def axial_rigidity(self) -> "Rigidity":
        """E·A, or G·J for a shaft."""
        sections = [segment.section for segment in self.segments]
        return self._rigidity([one.torsion_inertia if self.kind == "shaft" else one.area for one in sections])

    @cached_property
    def bending_rigidity(self) -> "Rigidity":
        stated = tuple(one.section.rigidity or one.section.inertia * one.material.modulus for one in self.segments)
        if all(stated):
            return Rigidity(stated, is_true=True)
        return self._rigidity([segment.section.inertia for segment in self.segments])

    @cached_property
    def load_size(self) -> float:
        """How large forces (or a shaft's torques) can be here, for telling a result from rounding noise."""
        points = sum(abs(one.along) + abs(one.across) + abs(one.couple) / self.length for one in self.point_loads)
        lines = sum(max(map(abs, q)) * one.length for q, one in zip(self.intensities, self.segments, strict=True))
        heat = (
            abs(one.heating * one.material.expansion) * one.material.modulus * one.section.area for one in self.segments
        )
        return points + lines + max(heat)

    def line_loads_on(self, stretch: range) -> list[LineLoad]:
        """What lies on these segments of each line load."""
        cut = ((one, max(one.first, stretch.start), min(one.last, stretch.stop)) for one in self.line_loads)
        return [
            replace(load, first=first, last=last, intensity=(self._intensity(load, first), self._intensity(load, last)))
            for load, first, last in cut
            if first < last
        ]

    def _intensity(self, load: LineLoad, node: int) -> float:
        share = (self.cuts[node] - self.cuts[load.first]) / (self.cuts[load.last] - self.cuts[load.first])
        first, last = load.intensity
        return last if node == load.last else first + share * (last - first)

    def with_section(self, section: Section) -> "Member":
        return replace(self, segments=tuple(replace(segment, section=section) for segment in self.segments))

    def with_loads_times(self, factor: float) -> "Member":
        points = tuple(
            replace(
                one,
                along=one.along * factor,
                across=one.across * factor,
                couple=one.couple * factor,
                power=one.power * factor,
            )
            for one in self.point_loads
        )
        lines = tuple(
            replace(one, intensity=(one.intensity[0] * factor, one.intensity[1] * factor)) for one in self.line_loads
        )
        return replace(self, point_loads=points, line_loads=lines)

    def _rigidity(self, properties: list[float]) -> "Rigidity":
        moduli = [segment.material.modulus for segment in self.segments]
        values = tuple((modulus or 1.0) * (size or 1.0) for modulus, size in zip(moduli, properties, strict=True))
        return Rigidity(values, is_true=all(moduli) and all(properties))


@dataclass(frozen=True)
class Rigidity:
    """Each segment's rigidity. Unless it `is_true`, only the ratios are, which is enough to share out the forces."""

    values: tuple[float, ...]
    is_true: bool
