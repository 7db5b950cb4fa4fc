"""Points, and the shapes that a body is made of. A vector has three components; in a plane the last is zero."""

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Vec = NDArray[np.float64]
X, Y, Z = AXES = tuple(np.eye(3))
NOISE = 1e-9


def length(vector: Vec) -> float:
    return math.hypot(*vector)


def direction(vector: Vec) -> Vec:
    return vector / length(vector)


def crossed(a: Vec, b: Vec) -> Vec:
    """np.cross is some thirty times slower on one pair. The analytic route has a vector product of its own."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def flat(vector: Vec) -> complex:
    return complex(vector[0], vector[1])


def raised(point: complex) -> Vec:
    return np.array([point.real, point.imag, 0.0])


def distance_to(point: Vec, start: Vec, end: Vec) -> float:
    """To the nearest point of a segment."""
    along = end - start
    return length(point - start - along * min(max(float((point - start) @ along / (along @ along)), 0.0), 1.0))


def area_vector(corners: Sequence[Vec]) -> Vec:
    return np.asarray(sum(crossed(b - corners[0], c - corners[0]) for b, c in itertools.pairwise(corners[1:])) / 2)


@dataclass(frozen=True, eq=False)
class Bar:
    names: tuple[str, str]
    start: Vec
    end: Vec

    @property
    def length(self) -> float:
        return length(self.end - self.start)

    @property
    def along(self) -> Vec:
        return direction(self.end - self.start)

    @property
    def middle(self) -> Vec:
        return (self.start + self.end) / 2

    def holds(self, point: Vec, slack: float) -> bool:
        return distance_to(point, self.start, self.end) <= slack


@dataclass(frozen=True, eq=False)
class CurvedBar:
    """In the plane, counter-clockwise from the angle `first` through `sweep`."""

    names: tuple[str, str]
    centre: Vec
    radius: float
    first: float
    sweep: float

    def point(self, share: float) -> Vec:
        return self.centre + raised(cmath.rect(self.radius, self.first + share * self.sweep))

    def share(self, point: Vec) -> float:
        """How far along it the point is seen from the centre: from 0 to 1 if between its ends."""
        return cmath.phase(flat(point - self.centre) / flat(self.point(0.5) - self.centre)) / self.sweep + 0.5

    @property
    def length(self) -> float:
        return self.radius * self.sweep

    @property
    def middle(self) -> Vec:
        """Its centroid."""
        return self.centre + (self.point(0.5) - self.centre) * math.sin(self.sweep / 2) / (self.sweep / 2)

    @property
    def outline(self) -> list[Vec]:
        """Its ends, and the points where it is level or upright."""
        extremes = (self.centre + self.radius * way for way in (X, Y, -X, -Y))
        return [self.point(0), self.point(1), *(at for at in extremes if 0 < self.share(at) < 1)]

    def holds(self, point: Vec, slack: float) -> bool:
        return length(point - self.point(min(max(self.share(point), 0.0), 1.0))) <= slack


@dataclass(frozen=True, eq=False)
class Plate:
    edges: tuple[Bar, ...]

    @property
    def corners(self) -> list[Vec]:
        return [edge.start for edge in self.edges]

    @property
    def area(self) -> float:
        return length(area_vector(self.corners))

    @property
    def middle(self) -> Vec:
        first = self.corners[0]
        whole = area_vector(self.corners)
        triangles = ((first, edge.start, edge.end) for edge in self.edges)
        return np.asarray(sum(sum(one) / 3 * (area_vector(one) @ whole) for one in triangles) / (whole @ whole))

    def holds(self, point: Vec, slack: float) -> bool:
        normal = direction(area_vector(self.corners))
        rays = [(edge.start - point, edge.end - point) for edge in self.edges]
        winding = sum(math.atan2(crossed(a, b) @ normal, a @ b) for a, b in rays)
        is_inside = abs(rays[0][0] @ normal) <= slack and abs(winding) > math.pi
        return is_inside or any(edge.holds(point, slack) for edge in self.edges)


@dataclass(frozen=True, eq=False)
class Disc:
    middle: Vec
    radius: float
    axis: Vec

    @property
    def area(self) -> float:
        return math.pi * self.radius**2

    @property
    def radii(self) -> tuple[Vec, Vec]:
        """Two at a right angle."""
        first = direction(crossed(self.axis, min(AXES, key=lambda axis: abs(axis @ self.axis))))
        return self.radius * first, self.radius * crossed(self.axis, first)

    def holds(self, point: Vec, slack: float) -> bool:
        return (
            float(abs((point - self.middle) @ self.axis)) <= slack
            and length(point - self.middle) <= self.radius + slack
        )


@dataclass(frozen=True, eq=False)
class Box:
    """Its edges lie along the axes."""

    low: Vec
    high: Vec

    @property
    def middle(self) -> Vec:
        return (self.low + self.high) / 2

    @property
    def corners(self) -> list[Vec]:
        return [np.array(corner) for corner in itertools.product(*zip(self.low, self.high, strict=True))]

    @property
    def edges(self) -> list[tuple[Vec, Vec]]:
        """Each from its lower end."""
        return [(one, other) for one, other in itertools.combinations(self.corners, 2) if sum(one != other) == 1]

    def holds(self, point: Vec, slack: float) -> bool:
        return bool(np.all(self.low - slack <= point) and np.all(point <= self.high + slack))


@dataclass(frozen=True, eq=False)
class Body:
    """`names` are the points that the file lists for it: two bodies that list one point are hinged there."""

    names: tuple[str, ...]
    bars: tuple[Bar, ...]
    plates: tuple[Plate, ...] = ()
    discs: tuple[Disc, ...] = ()
    box: Box | None = None
    arcs: tuple[CurvedBar, ...] = ()

    @property
    def edges(self) -> list[Bar]:
        return [*self.bars, *(edge for plate in self.plates for edge in plate.edges)]

    @property
    def is_frame(self) -> bool:
        return not (self.plates or self.discs or self.box)

    @property
    def middle(self) -> Vec:
        """The centroid of its box, or else of its plates and discs, or else of its bars."""
        if self.box:
            return self.box.middle
        sheets: list[Plate | Disc] = [*self.plates, *self.discs]
        bars: list[Bar | CurvedBar] = [*self.bars, *self.arcs]
        parts = [(one.middle, one.area) for one in sheets] or [(bar.middle, bar.length) for bar in bars]
        return np.asarray(sum(at * share for at, share in parts) / sum(share for _, share in parts))

    def outline(self) -> Iterator[Vec]:
        """Points whose box holds all of it."""
        yield from (end for edge in self.edges for end in (edge.start, edge.end))
        yield from (disc.middle + side * radius for disc in self.discs for radius in disc.radii for side in (1, -1))
        yield from (at for arc in self.arcs for at in arc.outline)
        if self.box:
            yield from self.box.corners

    def holds(self, point: Vec, slack: float) -> bool:
        groups = (self.bars, self.arcs, self.plates, self.discs, [self.box] if self.box else [])
        return any(shape.holds(point, slack) for group in groups for shape in group)

    def normal(self, point: Vec, slack: float) -> Vec | None:
        """In the plane, to either side. There is none at a corner, at a bar's end or inside."""
        for disc in self.discs:
            if abs(length(point - disc.middle) - disc.radius) <= slack < disc.radius:
                return direction(point - disc.middle)
        for arc in self.arcs:
            if arc.holds(point, slack) and slack < arc.share(point) * arc.length < arc.length - slack:
                return direction(point - arc.centre)
        near = [edge for edge in self.edges if edge.holds(point, slack)]
        ends = sum(length(point - end) <= slack for edge in near for end in (edge.start, edge.end))
        if not near or ends == len(near) == 1 or any(length(crossed(near[0].along, one.along)) > 1e-2 for one in near):
            return None
        return crossed(Z, near[0].along)
