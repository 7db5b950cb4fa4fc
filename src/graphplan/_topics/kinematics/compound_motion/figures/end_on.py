"""Vectors that are normal to the paper."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.primitives import MEDIUM, Path, Primitive, line
from graphplan._drawing.symbols import end_on
from graphplan._geometry import corners, rectangle, unit

_END_ON = 1.7  # mm: the radius of a vector's circle


@dataclass(frozen=True)
class EndOn:
    """A vector that `is_toward` the viewer, or else away."""

    step: str
    owner: int
    label: str
    is_toward: bool
    is_velocity: bool


def draw_end_on(canvas: Canvas, point: complex, vectors: Sequence[EndOn]) -> None:
    """A column of dots for vectors toward the viewer and crosses for those away, on a leader from the point."""
    if not vectors:
        return
    knees = [point + reach * cmath.rect(1, (turn + 0.5) * math.pi / 4) for reach in (16, 24, 34) for turn in range(8)]

    def rows(knee: complex) -> list[complex]:
        side = knee - point
        return [
            knee + complex(math.copysign(_END_ON, side.real), math.copysign(7 * row, side.imag))
            for row in range(len(vectors))
        ]

    def ghost(knee: complex) -> list[Primitive]:
        outward = math.copysign(1, (knee - point).real)
        low, high = corners([at + corner for at in rows(knee) for corner in (-2 * outward - 3j, 10 * outward + 3j)])
        return [Path(rectangle(low, high), closed=True, fill="black"), line(point + 3 * unit(knee - point), knee)]

    knee = knees[canvas.clearest([ghost(knee) for knee in knees], 0.1)]
    canvas.reserve(*ghost(knee))
    first_found = next((one for one in vectors if one.is_velocity), vectors[0])
    with canvas.about(first_found.step, blank=""):
        canvas.add(line(point, knee))
    for at, vector in zip(rows(knee), vectors, strict=True):
        with canvas.about(vector.step, owner=vector.owner, blank=""):
            canvas.add(*end_on(at, _END_ON, MEDIUM, toward=vector.is_toward))
            outward = math.copysign(1, (knee - point).real)
            canvas.name_near(vector.label, at + _END_ON * outward, prefer=2 * outward)
