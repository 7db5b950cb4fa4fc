"""Named axes. Those that lie on one line are drawn once, with all their names."""

import cmath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import NORMAL, SMALL
from graphplan._drawing.primitives import AXIS, Pen, arrowhead, line
from graphplan._geometry import cross, dot

_PRINCIPAL = Pen(0.35, (9, 1.4, 0.8, 1.4))
_STAGGER = 6.0  # mm
_ONE_LINE = 0.15  # mm


@dataclass(frozen=True)
class Axis:
    """It runs from `back` to `ahead` along `way`, in mm from `through`. A lecture shows it once `step` is made."""

    name: str
    through: complex
    way: complex
    back: float
    ahead: float
    step: str = ""
    pen: Pen = AXIS
    is_own: bool = False

    @property
    def tip(self) -> complex:
        return self.through + self.ahead * self.way

    def lies_on(self, other: "Axis") -> bool:
        ends = (self.tip, self.through + self.back * self.way)
        return dot(self.way, other.way) > 0 and all(
            abs(cross(other.way, at - other.through)) < _ONE_LINE for at in ends
        )


def across(through: complex, way: complex, edges: Mapping[complex, float]) -> tuple[float, float]:
    """The stretch of a line that lies within the levels `edges` of the four sides."""

    def reach(heading: complex) -> float:
        toward = (side for side in edges if dot(side, heading) > 1e-9)
        return min((edges[side] - dot(side, through)) / dot(side, heading) for side in toward)

    return -reach(-way), reach(way)


def edges_of(box: tuple[complex, complex], spare: float) -> dict[complex, float]:
    return {side: max(dot(side, corner) for corner in box) + spare for side in (1, 1j, -1, -1j)}


def crossed(
    names: Sequence[str], through: complex, edges: Mapping[complex, float], step: str = "", pen: Pen = AXIS
) -> list[Axis]:
    """A level axis and an upright one."""
    return [
        Axis(name, through, way, *across(through, way, edges), step, pen)
        for name, way in zip(names, (1 + 0j, 1j), strict=True)
    ]


def further(edges: Mapping[complex, float]) -> dict[complex, float]:
    """For the next pair of axes: arrowheads that stand side by side leave no room for their names."""
    return {side: level + _STAGGER if side in (1, 1j) else level for side, level in edges.items()}


def principal_ways(angle: float) -> tuple[complex, complex]:
    """Of u and v. Each points up or to the right, like the axis that it lies nearest to."""
    u = cmath.rect(1, angle)
    if abs(u.real) > 0.7071:
        return u, 1j * u
    return (u, -1j * u) if angle > 0 else (-u, 1j * u)


def principal_axes(centroid: complex, angle: float, edges: Mapping[complex, float]) -> list[Axis]:
    return [
        Axis(name, centroid, way, *across(centroid, way, edges), "alpha_u", _PRINCIPAL)
        for name, way in zip("uv", principal_ways(angle), strict=True)
    ]


def draw_axes(canvas: Canvas, axes: Sequence[Axis]) -> None:
    """The parts' own axes come last."""
    groups: list[list[Axis]] = []
    for axis in axes:
        group = next((one for one in groups if axis.lies_on(one[0]) and not one[0].is_own), None)
        if group:
            group.append(axis)
        else:
            groups.append([axis])
    for first, *rest in groups:
        names = ", ".join(filter(None, (axis.name for axis in (first, *rest))))
        with canvas.about(first.step):
            end = first.tip - 2 * first.way if names else first.tip
            canvas.add(line(first.through + first.back * first.way, end, first.pen))
            if names:
                canvas.add(arrowhead(first.tip, first.way, 2.5 if first.is_own else 3.5))
                anchors = (first.tip, first.tip - 2 * first.way)
                canvas.name_near(names, *anchors, prefer=2 * first.way, size=SMALL if first.is_own else NORMAL)
