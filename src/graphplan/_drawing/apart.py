"""Arrows that would cover each other, moved sideways just far enough to be told apart."""

import math
from collections.abc import Sequence

import shapely

from graphplan._drawing.primitives import Vector
from graphplan._drawing.shapes import polygon
from graphplan._geometry import cross, dot, unit, xy

_SHIFTS = (0.0, 3.0, -3.0, 6.0, -6.0, 9.0, -9.0)  # mm
_MERGING = 0.9  # mm between two lines that read as one


def shifts_apart(arrows: Sequence[Vector]) -> list[complex]:
    """How far to move each so that neither its line nor its head merges with an earlier one's."""
    shifts = []
    placed: list[Vector] = []
    for arrow in arrows:
        outward = free_side(arrow, arrows)
        counts = {}
        for shift in (outward * step for step in _SHIFTS):
            counts[shift] = sum(_merges(arrow.moved(shift), other) for other in placed)
            if not counts[shift]:
                break
        shifts.append(min(counts, key=counts.__getitem__))
        placed.append(arrow.moved(shifts[-1]))
    return shifts


def free_side(arrow: Vector, arrows: Sequence[Vector]) -> complex:
    """The normal that points away from the other arrows, the near ones above all."""
    normal = 1j * unit(arrow.tip - arrow.tail)
    middle = (arrow.tail + arrow.tip) / 2
    push = 0.0
    for other in arrows:
        along = unit(other.tip - other.tail)
        away = middle - other.tail - along * min(max(dot(along, middle - other.tail), 0.0), _length(other))
        push += dot(normal, away) / (abs(away) ** 2 + 0.25)
    return normal * math.copysign(1, push + 1e-9)


def _length(arrow: Vector) -> float:
    return abs(arrow.tip - arrow.tail)


def _merges(first: Vector, second: Vector) -> bool:
    """Whether the heads overlap, or the lines run together: at all if they are parallel, or else for half of one."""
    if abs(first.tip - second.tip) < first.head_length + second.head_length and first.head and second.head:
        shared = shapely.intersection(polygon(first.head.points), polygon(second.head.points))
        if shapely.area(shared) > 0.05:
            return True
    slant = abs(cross(unit(first.tip - first.tail), unit(second.tip - second.tail)))
    if slant > 0.5:
        return False
    lane = shapely.buffer(shapely.LineString(xy(second.outline())), _MERGING, cap_style="flat")
    together = shapely.length(shapely.intersection(shapely.LineString(xy(first.outline())), lane))
    return bool(together > (1.0 if slant < 0.02 else max(0.5 * min(_length(first), _length(second)), 4.0)))
