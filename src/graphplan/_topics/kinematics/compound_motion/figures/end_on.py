"""Vectors that are normal to the paper."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.primitives import MEDIUM, Arc, Path, Primitive, line
from graphplan._drawing.symbols import end_on
from graphplan._geometry import rectangle, unit

_END_ON = 1.7  # mm: the radius of a vector's circle
_REACHES = (5.0, 6.5, 8.0)  # mm, from the point to a circle's centre
_WAYS = tuple(cmath.rect(1, turn * math.pi / 12) for turn in range(24))
_NAME = 2.6 + 2.2j  # mm: half the room for a name


@dataclass(frozen=True)
class EndOn:
    """A vector that `is_toward` the viewer, or else away."""

    step: str
    owner: int
    label: str
    is_toward: bool


def draw_end_on(canvas: Canvas, point: complex, vectors: Sequence[EndOn]) -> None:
    """A dot for a vector toward the viewer and a cross for one away, each close by the point and tied to it."""
    spots = [point + reach * way for reach in _REACHES for way in _WAYS]
    for vector in vectors:
        at = spots[canvas.clearest([_room(point, at) for at in spots], [2 * abs(at - point) for at in spots])]
        outward = unit(at - point)
        canvas.reserve(*_room(point, at))
        with canvas.about(vector.step, owner=vector.owner, blank=""):
            canvas.add(line(point, at - _END_ON * outward), *end_on(at, _END_ON, MEDIUM, toward=vector.is_toward))
            canvas.name_point(vector.label, at, gap=_END_ON, prefer=2 * outward)
        spots = [other for other in spots if abs(other - at) > 2 * _END_ON + 1]


def _room(point: complex, at: complex) -> list[Primitive]:
    """For a circle, and for its name on the far side."""
    name = at + (_END_ON + abs(_NAME)) * unit(at - point)
    return [Arc(at, _END_ON, fill="black"), Path(rectangle(name - _NAME, name + _NAME), closed=True, fill="black")]
