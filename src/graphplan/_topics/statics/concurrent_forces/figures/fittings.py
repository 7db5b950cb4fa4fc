"""Pieces of schemes: a body's outline, and a pulley with its weight."""

import math
from collections.abc import Sequence

from graphplan._drawing import supports
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.primitives import HEAVY, MEDIUM, THICK, Arc, Path, Primitive, line
from graphplan._geometry import rectangle, unit
from graphplan._methods.nodes.figure import draw_force

_TO_PULLEY = 32.0
_PULLEY = 3.5


def draw_outline(canvas: Canvas, corners: Sequence[complex]) -> None:
    canvas.add(Path(tuple(corners), HEAVY))


def draw_pulley(canvas: Canvas, start: complex, way: complex, symbol: str) -> None:
    """The rope runs over the top of the pulley, and the weight hangs from its far side."""
    touch = start + _TO_PULLEY * way
    side = math.copysign(1, way.real)
    centre = touch - 1j * side * way * _PULLEY
    leaves = centre + side * _PULLEY
    weight = leaves - 14j
    drawn: list[Primitive] = [line(start, touch, MEDIUM), line(leaves, weight, MEDIUM), Arc(centre, _PULLEY, THICK)]
    hook = unit(way + 1j)
    drawn += [line(centre, centre + 9 * hook, MEDIUM), *supports.surface(centre + 9 * hook, hook, 4.0)]
    canvas.add(*drawn, Arc(centre, 0.8, MEDIUM, fill="white"))
    canvas.add(Path(rectangle(weight - 2.5 - 6j, weight + 2.5), THICK, closed=True))
    with canvas.about(owner=0):
        draw_force(canvas, weight - 3j, weight - 17j, symbol)
