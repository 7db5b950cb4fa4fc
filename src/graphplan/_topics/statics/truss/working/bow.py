"""Bow's notation: every outer force is led out of the truss, and the fields between bars and forces are named."""

import cmath
import itertools
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from graphplan._geometry import dot
from graphplan._methods.polygons import letters
from graphplan._topics.statics.truss.model import Outer, Truss
from graphplan._topics.statics.truss.working.plane_map import PlaneMap, crossing, plane_map

_CLEAR = math.radians(11)  # between an arrow and a bar or another arrow
_STUB = 1e-6  # of the truss's size: how far a force's line reaches into the outside


@dataclass(frozen=True)
class Ray:
    """A force leaves its joint toward `out`. From an inner joint it is `carried` that far, across bars."""

    force: Outer
    out: complex
    carried: float = 0.0

    @property
    def is_aside(self) -> bool:
        """Its own line is taken, so its arrow stands a little way off the joint."""
        return abs(dot(self.out, self.force.way)) < 1 - 1e-9


@dataclass(frozen=True)
class Fields:
    """`labels` are letters outside, clockwise from the first, and numbers inside, from left to right."""

    map: PlaneMap
    rays: Sequence[Ray]
    labels: Mapping[int, str]


def bare_map(truss: Truss) -> PlaneMap:
    return plane_map(_bar_lines(truss))


def _bar_lines(truss: Truss) -> dict[str, tuple[complex, complex]]:
    return {bar.name: (truss.joints[bar.ends[0]], truss.joints[bar.ends[1]]) for bar in truss.bars}


def rays_of(truss: Truss, bare: PlaneMap) -> list[Ray]:
    """Reactions choose first, and so stand where the supports are."""
    rays: list[Ray] = []
    for force in truss.outer:
        at = truss.joints[force.joint]
        border = bare.borders[0]
        taken = [ray.out for ray in rays if ray.force.joint == force.joint]
        turns = zip((border[-2], *border), border, border[1:], strict=False)
        corners = [(before, after) for before, corner, after in turns if corner == at]
        gaps = [gap for before, after in corners for gap in _gaps(after - at, before - at, taken)]
        rays.append(_outward(force, gaps) if gaps else _carried(truss, bare, force, taken))
    return rays


def at_its_joint(truss: Truss, ray: Ray) -> Ray:
    """For a drawing with no fields, where a force at an inner joint stays between that joint's bars."""
    if not ray.carried:
        return ray
    first, *others = (truss.way(bar, ray.force.joint) for bar in truss.bars_at(ray.force.joint))
    return _outward(ray.force, list(_gaps(first, first, others)))


def _turn(start: complex, end: complex) -> float:
    """Counter-clockwise, and a whole turn rather than none."""
    return cmath.phase(end / start) % math.tau or math.tau


def _gaps(first: complex, last: complex, taken: Sequence[complex]) -> Iterator[tuple[complex, float]]:
    """The free angles of a corner of the outside, each by its first side and its size."""
    whole = math.tau if first == last else _turn(first, last)
    stops = [0.0, *sorted(turn for way in taken if (turn := _turn(first, way)) < whole), whole]
    for start, end in itertools.pairwise(stops):
        yield first / abs(first) * cmath.rect(1, start), end - start


def _outward(force: Outer, gaps: Sequence[tuple[complex, float]]) -> Ray:
    def clearance(way: complex) -> float:
        return max(min(_turn(first, way), size - _turn(first, way)) for first, size in gaps)

    usual = force.way if force.pulls else -force.way
    out = max((usual, -usual), key=lambda way: min(clearance(way), 3 * _CLEAR))
    first, size = max(gaps, key=lambda gap: gap[1])
    return Ray(force, out if clearance(out) > _CLEAR else first * cmath.rect(1, size / 2))


def _carried(truss: Truss, bare: PlaneMap, force: Outer, taken: Sequence[complex]) -> Ray:
    """Across the fewest bars and clear of joints; along its own line, if that will do."""
    at = truss.joints[force.joint]
    near = [*taken, *(truss.way(bar, force.joint) for bar in truss.bars_at(force.joint))]

    def costed(out: complex) -> tuple[float, Ray]:
        met = (
            (crossing(at, at + out, one.start, one.end), one) for one in bare.pieces if at not in (one.start, one.end)
        )
        hits = sorted((*shares, 0 in (one.left, one.right)) for shares, one in met if shares and shares[0] > 0)
        hits = [hit for hit in hits if -0.01 < hit[1] < 1.01]
        count = next((index for index, (_, share, is_last) in enumerate(hits, 1) if is_last and 0 < share < 1), 0)
        margins = [6 * min(share, 1 - share) for _, share, _ in hits[:count]]
        margin = min([*margins, *(abs(cmath.phase(out / way)) / _CLEAR for way in near)])
        ray = Ray(force, out, hits[count - 1][0] if count else 0.0)
        return (count + 1.5 * ray.is_aside + 3 / min(margin, 1) if count and margin > 0 else math.inf), ray

    ways = [-force.way, force.way, *(force.way * cmath.rect(1, math.radians(step + 3.1)) for step in range(0, 360, 10))]
    return min(map(costed, ways), key=lambda option: option[0])[1]


def fields_of(truss: Truss, rays: Sequence[Ray], known: Collection[str]) -> Fields:
    """The letters start where the longest run of `known` forces does, or else after the leftmost reaction."""
    lines = _bar_lines(truss)
    for ray in rays:
        at = truss.joints[ray.force.joint]
        lines[ray.force.name] = (at, at + ray.out * (ray.carried + _STUB * truss.size))
    made = plane_map(lines, [ray.force.name for ray in rays])
    by_tip = {lines[ray.force.name][1]: ray.force for ray in rays}
    count = len(made.outside)
    closing = [by_tip[made.borders[field][-1]] for field in made.outside]

    def merit(field: int) -> tuple[int, bool, float, bool]:
        run = next((step for step in range(count) if closing[(field + step) % count].name not in known), count)
        before = closing[field - 1]
        return run, not before.size, -truss.joints[before.joint].real, closing[field].joint != before.joint

    def middle(field: int) -> tuple[float, float]:
        centre = sum(made.borders[field][1:]) / (len(made.borders[field]) - 1) / truss.size
        return round(centre.real, 6), -centre.imag

    first = max(made.outside, key=merit)
    labels = dict(zip(((first + step) % count for step in range(count)), letters(), strict=False))
    inner = sorted(range(count, len(made.borders)), key=middle)
    return Fields(made, rays, labels | {field: str(number) for number, field in enumerate(inner, 1)})
