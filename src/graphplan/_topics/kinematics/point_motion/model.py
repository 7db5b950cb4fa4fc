"""A point's motion as read from a file: by laws of time, or by a mass and the forces on it."""

import cmath
import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from graphplan._drawing.settings import SheetSettings
from graphplan._files import units
from graphplan._files.entries import LARGEST, Entry, Table
from graphplan._language.catalogue import Amount
from graphplan._language.units import in_si
from graphplan._topics.kinematics.instants import read_time, read_times
from graphplan._topics.kinematics.laws.law import Law, read_law, shown_length
from graphplan._topics.kinematics.laws.tree import Node, exactly
from graphplan._topics.kinematics.point_motion.particle import Particle, read_particle

KEYS = ("time", "x", "y", "z", "arc", "radius", "interval", "mass", "forces", "start", "until")
_FAR = 4.0  # times the path up to the last instant: to draw more would make that part too small


# Where a unit along each axis goes on the paper. In space, x comes toward the viewer and is drawn at half its length.
PLANE = {"x": 1 + 0j, "y": 1j}
SPACE = {"x": cmath.rect(0.5, math.radians(225)), "y": 1 + 0j, "z": 1j}


@dataclass(frozen=True)
class Circular:
    """The `law` of the arc from the top of a circle about the origin, clockwise."""

    law: Law
    radius: float


@dataclass(frozen=True)
class Coordinates:
    """The law along each axis. With `circular` they follow from that."""

    laws: Mapping[str, Law]
    circular: Circular | None = None

    @property
    def ways(self) -> Mapping[str, complex]:
        return SPACE if "z" in self.laws else PLANE

    def points(self, times: Any) -> Any:
        """The last index is the axis."""
        with np.errstate(all="ignore"):
            return np.stack([law.values(times) for law in self.laws.values()], axis=-1)

    def length(self, start: float, end: float, chords: int) -> float:
        """Of a polygon inscribed in the path, with its corners closest at the ends, where laws can be steep."""
        share = np.linspace(0, 1, chords + 1)
        points = self.points(start + (end - start) * share**2 * (3 - 2 * share))
        return float(np.sum(chords_of(points))) if np.all(abs(points) < LARGEST) else np.nan

    def is_traceable(self, start: float, end: float) -> bool:
        """Over a pole or too many waves, two polygons have unlike lengths."""
        coarse, fine = (self.length(start, end, chords) for chords in (2311, 6000))
        return abs(fine - coarse) <= 1e-3 * fine + 1e-12


@dataclass(frozen=True)
class Motion:
    """The path and the graphs run from `start` to `end`, or on to a particle's `until`. Lengths are shown in `unit`."""

    cause: Coordinates | Particle
    times: tuple[float, ...]
    start: float
    end: float
    unit: str
    settings: SheetSettings

    @property
    def ways(self) -> Mapping[str, complex]:
        return self.cause.ways if isinstance(self.cause, Coordinates) else PLANE


def chords_of(points: Any) -> Any:
    return np.linalg.norm(np.diff(points, axis=0), axis=-1)


def read(top: Table, settings: SheetSettings) -> Motion:
    if "mass" in top or "forces" in top:
        top.refuse("x", "y", "z", "arc", "radius", beside="forces")
        particle = read_particle(top)
        times = read_times(top["time"]) if "time" in top or not particle.until else ()
        start, end = _interval(top["interval"], times) if "interval" in top else (0.0, max(times, default=0.0))
        if start:
            raise top["interval"].error("motion.from_zero")
        return Motion(particle, times, start, end if end or particle.until else 1.0, "m", settings)
    if not (stated := [key for key in ("arc", *SPACE) if key in top]):
        raise top.entry.error("problem.missing_one_of", names=("x", "y", "arc", "forces"))
    top.refuse("start", "until", *(SPACE if "arc" in top else ["radius"]), beside=stated[0])
    laws, times = _on_a_circle(top) if "arc" in top else _along_axes(top), read_times(top["time"])
    for time, law in itertools.product(times, laws.laws.values()):
        law.check(time)
    tries = [_interval(top["interval"], times)] if "interval" in top else _likely_intervals(laws, times)
    for start, end in tries:
        if laws.is_traceable(start, end):
            return Motion(laws, times, start, end, laws.laws["x"].unit, settings)
    raise top["interval" if "interval" in top else "time"].error(
        "motion.untraceable", start=Amount(start, "s"), end=Amount(end, "s")
    )


def _along_axes(top: Table) -> Coordinates:
    entries = {axis: top.get(axis, 0) for axis in (SPACE if "z" in top else PLANE)}
    unit = shown_length(*entries.values())
    return Coordinates({axis: read_law(entry, unit, *entries.values()) for axis, entry in entries.items()})


def _on_a_circle(top: Table) -> Coordinates:
    law, radius = read_law(top["arc"], shown_length(top["arc"])), top["radius"].positive(units.LENGTH)
    size = exactly(float(f"{radius / in_si(law.unit)[1]:.15g}"))
    nodes = {axis: size * Node(function, (law.node / size,)) for axis, function in (("x", "sin"), ("y", "cos"))}
    return Coordinates({axis: replace(law, node=node) for axis, node in nodes.items()}, Circular(law, radius))


def _interval(entry: Entry, times: tuple[float, ...]) -> tuple[float, float]:
    start, end = map(read_time, entry.pair())
    if start >= end or not all(start <= time <= end for time in times):
        raise entry.error("motion.interval")
    return start, end


def _likely_intervals(laws: Coordinates, times: tuple[float, ...]) -> list[tuple[float, float]]:
    """From 0 to past the last instant, or as much of that as has values."""
    first, last = min(times), max(times)
    if not last:
        return [(0.0, 1.0), (0.0, 0.1)]
    starts, ends = (0.0, first if first < last else first / 2), [1.25 * last, last]
    if first == last and laws.length(last, 2 * last, 200) <= _FAR * laws.length(0, last, 200):
        ends.insert(0, 2 * last)
    return [(start, end) for start in starts for end in ends]
