"""Which body a point is on, and where nodes lie if the file gives only directions."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence

from graphplan._geometry import TYPED_SLACK, lies_on, unit
from graphplan._mechanics.supports import LINKS
from graphplan._topics.statics.concurrent_forces.model import BALL, ActingForce, Vec, flat, shifted


def _bars_through(points: Mapping[str, Vec], outline: Sequence[str], name: str) -> Iterator[complex]:
    for start, end in itertools.pairwise(flat(points[one]) for one in outline):
        if lies_on(flat(points[name]), start, end):
            yield unit(end - start)


def bodies_at(points: Mapping[str, Vec], outlines: Mapping[str, Sequence[str]], name: str) -> list[str]:
    named = [body for body, outline in outlines.items() if name in outline]
    return named or [body for body, outline in outlines.items() if any(_bars_through(points, outline, name))]


def normal_at(points: Mapping[str, Vec], outline: Sequence[str], name: str) -> complex | None:
    """The upward normal to a body at a point; there is none at a bend or on an upright bar."""
    normals = [1j * along * math.copysign(1, along.real) for along in _bars_through(points, outline, name)]
    is_plain = all(abs(one - normals[0]) < TYPED_SLACK and one.imag > TYPED_SLACK for one in normals)
    return normals[0] if normals and is_plain else None


def sketched(nodes: Sequence[str], forces: Sequence[ActingForce]) -> dict[str, Vec]:
    """Each node a nominal way from its neighbour. Directions alone cannot draw a ring of ties."""
    points: dict[str, Vec] = {nodes[0]: (0.0, 0.0, 0.0)}
    waiting = [force for force in forces if len(force.holds) == 2]
    while tie := next((one for one in waiting if any(hold.point in points for hold in one.holds)), None):
        near, far = tie.holds if tie.holds[0].point in points else tie.holds[::-1]
        if far.point in points or not tie.way:
            raise tie.place.error("concurrent.needs_points")
        points[far.point] = shifted(points[near.point], tie.way, near.sign * (1 if tie.kind in LINKS else -2 * BALL))
        waiting.remove(tie)
    anchors = [force for force in forces if force.end and len(force.holds) == 1]
    for one, other in itertools.combinations(anchors, 2):
        if one.end == other.end:
            raise other.place.error("concurrent.needs_points")
    for force in forces:
        if force.holds[0].point not in points:
            raise force.place.error("statics.apart", first=nodes[0], second=force.holds[0].point)
    return points
