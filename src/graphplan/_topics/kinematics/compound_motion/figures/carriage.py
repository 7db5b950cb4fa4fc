"""What carries a plate in translation: a guide, or two parallel cranks. Sizes are in mm of paper."""

import cmath
from collections.abc import Sequence

from graphplan._drawing import symbols
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimensions import draw_angle, draw_slope
from graphplan._drawing.primitives import DASHED, MEDIUM, THICK, Arc, Mark, Vector, line
from graphplan._drawing.supports import ground_under, pin
from graphplan._geometry import cross, dot, unit
from graphplan._language.catalogue import Language

_ROLLER = 1.6


def draw_guide(canvas: Canvas, language: Language, edge: Sequence[complex], way: complex) -> None:
    """On the lower side of the plate, with rollers under the two ends of what faces it."""
    along = way if way.real > 1e-9 or (way.real > -1e-9 and way.imag > 0) else -way
    local = [corner / along for corner in edge]
    first = min(one.real for one in local)
    last = max(one.real for one in local)
    level = min(one.imag for one in local)
    feet = [complex(first + (last - first) * share, level) for share in (0.15, 0.85)]
    floor = -2j * _ROLLER
    canvas.add(line(along * complex(first, level), along * complex(last, level), MEDIUM))
    for end in (first, last):
        corner = min((one for one in local if abs(one.real - end) < 1e-6), key=lambda one: one.imag)
        if corner.imag > level + 0.1:
            canvas.add(line(along * corner, along * complex(end, level), MEDIUM))
    canvas.add(*(Arc(along * (foot + floor / 2), _ROLLER, MEDIUM) for foot in feet))
    ends = [along * (complex(end, level) + floor) for end in (first - 8, last + 8)]
    canvas.add(*symbols.ground(*ends))
    draw_slope(canvas, language, min(ends, key=lambda end: end.imag), along if along.imag > 0 else -along, (7.0,))
    tail = along * (sum(feet) / 2 + floor - 7j) - 8 * way
    canvas.add(Vector(tail, tail + 16 * way, MEDIUM))
    canvas.name_near("s_{e}", tail + 16 * way, prefer=way)


def crank_pins(edge: Sequence[complex], crank: complex, *, is_round: bool) -> tuple[complex, complex]:
    """The ends of the side that faces the cranks most squarely; on a disc, of the diameter across them."""
    way = unit(crank)
    if is_round:
        return min(edge, key=lambda at: cross(way, at)), max(edge, key=lambda at: cross(way, at))
    sides = zip(edge, [*edge[1:], edge[0]], strict=True)
    return max(sides, key=lambda side: (float(f"{abs(cross(way, side[1] - side[0])):.6g}"), -dot(way, sum(side))))


def draw_cranks(canvas: Canvas, pins: Sequence[complex], crank: complex, angle: float) -> None:
    """They have turned by `angle`, which is shown if it is less than half a turn."""
    start = unit(crank) * cmath.rect(1, -angle)
    for number, at in enumerate(pins, 1):
        pivot = at - crank
        canvas.add(line(pivot, at, THICK), Mark(f"O{number}", pivot))
        canvas.add(*pin(pivot, ground_under([crank, start])), *symbols.hinge(at), on_top=True)
        canvas.name_point(f"O_{{{number}}}", pivot, gap=2.5)
    pivot = pins[1] - crank
    canvas.name_line("l", pins[0] - crank, pins[0], optional=True)
    if abs(crank) > 12 and 0.15 < abs(angle) < 3:
        radius = draw_angle(canvas, pivot, start, crank, "φ", (9.0, 12.0))
        canvas.add(line(pivot, pivot + (radius + 3) * start, DASHED))
