"""Parallel views of things in space. z is up, y runs to the right and x toward the viewer."""

import cmath
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._drawing.arrows import draw_axis
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._geometry import cross, dot, extent, long_side, unit

Triple = Sequence[float]
_APART = 0.09  # of the figure's size: points and lines that are nearer than this are hard to tell apart


@dataclass(frozen=True)
class View:
    """What a unit length along each axis looks like on paper. Lengths along y and z are true."""

    x: complex
    y: complex = 1
    z: complex = 1j

    def __call__(self, point: Triple) -> complex:
        return complex(point[0] * self.x + point[1] * self.y + point[2] * self.z)

    def circle(self, centre: Triple, first: Triple, second: Triple) -> tuple[complex, ...]:
        """A closed outline. `first` and `second` are two radii at a right angle."""
        angles = (math.tau * index / 72 for index in range(72))
        return tuple(self(centre) + self(first) * math.cos(at) + self(second) * math.sin(at) for at in angles)


# The frontal dimetric views of GOST 2.317, which halve lengths along x, and then two with y dipping.
VIEWS = (
    *(View(cmath.rect(0.5, math.radians(angle))) for angle in (225, 210, 240)),
    View(cmath.rect(0.5, math.radians(221.42)), cmath.rect(1, math.radians(-7.17))),
    View(cmath.rect(1, math.radians(210)), cmath.rect(1, math.radians(-30))),
)


def clearest_view(segments: Sequence[tuple[Triple, Triple]]) -> View:
    """The view in which these lines are least foreshortened and hide each other least; the first, if it will do."""
    return min(VIEWS, key=lambda view: _confusion(view, segments) + 0.15 * VIEWS.index(view))


def _confusion(view: View, segments: Sequence[tuple[Triple, Triple]]) -> float:
    seen = [(view(start), view(end)) for start, end in segments]
    near = _APART * long_side(extent([0j, *(point for ends in seen for point in ends)])) or 1.0
    points = list(dict.fromkeys(tuple(point) for ends in segments for point in ends))
    cost = sum(
        max(0.0, 1 - abs(view(one) - view(other)) / min(near, 0.4 * math.dist(one, other)))
        for one, other in itertools.combinations(points, 2)
    )
    for (start, end), true in zip(seen, segments, strict=True):
        along = unit(end - start)
        length = abs(end - start)
        for point in points:
            is_on_it = math.dist(true[0], point) + math.dist(point, true[1]) < 1.001 * math.dist(*true)
            if not is_on_it and 0 < dot(along, view(point) - start) < length:
                cost += max(0.0, 1 - 2 * abs(cross(along, view(point) - start)) / near)
    return cost


def draw_axes(canvas: Canvas, view: View, origin: complex, lengths: Triple = (14, 14, 14)) -> None:
    """Thin named arrows along x, y and z, with their `lengths` in mm of paper."""
    for name, way, length in zip("xyz", (view.x, view.y, view.z), lengths, strict=True):
        draw_axis(canvas, origin, origin + length * unit(way), name, size=SMALL)
