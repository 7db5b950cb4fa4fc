"""Supports of a body or a joint at any angle, and an angle's dimension. Sizes are in mm and do not follow the scale.

`down` is a unit vector from the point toward the ground. Hinges come last, so add a symbol after what it holds.
"""

import cmath
import math
from collections.abc import Sequence

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.primitives import MEDIUM, THICK, THIN, Arc, Path, Primitive, arrowhead, line
from graphplan._drawing.symbols import ground, hinge, pivot
from graphplan._geometry import dot, unit
from graphplan._language.catalogue import Language

DEPTH = 9.3  # from a roller's point to the end of its hatching; no support is deeper
SIDES = (-1j, -1 + 0j, 1 + 0j, 1j)
_WHEEL = 1.0
_HEAD = 2.5
_RADII = (9.0, 12.0, 15.0, 19.0, 24.0)
_NO_ANGLE = 1e-6


def pin(at: complex, down: complex = -1j) -> list[Primitive]:
    return [*pivot(at, down), *hinge(at)]


def roller(at: complex, down: complex = -1j) -> list[Primitive]:
    """A pin's triangle on two wheels: its reaction lies along `down`."""
    base, right = at + 5.5 * down, down * 1j
    wheels = (Arc(base + _WHEEL * down + side * right, _WHEEL, MEDIUM) for side in (-1.8, 1.8))
    triangle = Path((at, base - 3 * right, base + 3 * right), MEDIUM, closed=True)
    return [triangle, *wheels, *smooth_surface(base + 2 * _WHEEL * down, down, 5.0), *hinge(at)]


def smooth_surface(at: complex, down: complex = -1j, half_length: float = 9.0) -> list[Primitive]:
    """Ground through the point of contact."""
    return ground(at - half_length * down * 1j, at + half_length * down * 1j)


def fixed_end(at: complex, down: complex) -> list[Primitive]:
    return smooth_surface(at, down, 6.0)


def edge(at: complex, down: complex = -1j) -> list[Primitive]:
    """The corner of a step that a body leans on; `down` halves it."""
    left, right = (down * cmath.rect(1, side * math.pi / 4) for side in (-1, 1))
    roots = [at, *(at + 1.6 * step * side for side in (left, right) for step in range(1, 5))]
    return [Path((at + 8 * left, at, at + 8 * right), THICK), *(line(root, root + 2.5 * down) for root in roots)]


def rod(at: complex, end: complex, down: complex | None = None) -> list[Primitive]:
    """A weightless rod, hinged at both ends, to the ground at `end`; that lies square to the rod unless `down` says."""
    return [line(at, end, THICK), *pin(end, unit(end - at) if down is None else down), *hinge(at)]


def rope(at: complex, end: complex, down: complex | None = None) -> list[Primitive]:
    ceiling = smooth_surface(end, unit(end - at) if down is None else down, 5.0)
    return [line(at, end, MEDIUM), *ceiling, Arc(end, 0.5, THIN, fill="black")]


def squared(way: complex) -> complex:
    """The nearest of right, up, left and down: the way to a wall, a floor or a ceiling."""
    return max((1j, -1j, 1 + 0j, -1 + 0j), key=lambda axis: dot(axis, way) + _NO_ANGLE * abs(axis.imag))


def ground_under(ways: Sequence[complex], first: complex = -1j) -> complex:
    """The side of a pin that the lines leaving it keep clear of: `first` if that will do."""

    def crowding(side: complex) -> float:
        return max((dot(side, unit(way)) for way in ways), default=-1.0)

    if crowding(first) < 0.72:
        return first
    best = min(SIDES, key=crowding)
    return best if crowding(best) < 0.72 else min((side * (1 + 1j) / math.sqrt(2) for side in SIDES), key=crowding)


def track_of(at: complex, way: complex) -> tuple[complex, complex]:
    """The ends of the ground under a roller that pushes this way."""
    return at - way * (7.5 + 5j), at - way * (7.5 - 5j)


def carry_on(canvas: Canvas, ends: tuple[complex, complex]) -> tuple[complex, complex]:
    """Draws a sloping surface's line on beyond its clearer end, for its angle; and returns that end and the way on."""
    low, high = sorted(ends, key=lambda end: end.imag)
    options = [(high, unit(high - low)), (low, unit(low - high))]
    end, way = options[canvas.clearest([[line(end + 3 * way, end + 16 * way)] for end, way in options])]
    canvas.add(*[line(end, end + 14 * way)] * (abs(way.real * way.imag) > 1e-9))
    return end, way


def degrees(language: Language, angle: float) -> str:
    return f"{language.number(round(math.degrees(abs(angle)), 1))}°"


def draw_angle(
    canvas: Canvas, vertex: complex, first: complex, second: complex, text: str, radii: Sequence[float] = _RADII
) -> float:
    """Dimensions the lesser angle between two directions at whichever radius is clearest, and returns that radius."""
    sweep = cmath.phase(second / first)
    middle, width = unit(first) * cmath.rect(1, sweep / 2), canvas.lettering.shape(text, SMALL).width

    def ghost(radius: float) -> list[Primitive]:
        room = Arc(vertex + (radius + 1 + width / 2) * middle, width / 2, THIN, fill="black")
        return [Arc(vertex, radius, THIN, cmath.phase(first), sweep), room]

    radius = radii[canvas.clearest([ghost(radius) for radius in radii], 0.8)]
    canvas.add(*_angle_arc(vertex, radius, cmath.phase(first), sweep))
    canvas.reserve(*ghost(radius))
    anchors = (vertex + radius * unit(first) * cmath.rect(1, share * sweep) for share in (0.5, 0.35, 0.65, 0.1, 0.9))
    canvas.name_near(text, *anchors, prefer=middle, size=SMALL)
    return radius


def draw_slope(
    canvas: Canvas, language: Language, vertex: complex, way: complex, radii: Sequence[float] = _RADII
) -> None:
    """The acute angle from the level to a line that leaves the vertex. A level or upright line needs none."""
    if min(abs(way.real), abs(way.imag)) > _NO_ANGLE * abs(way):
        level = math.copysign(1, way.real)
        radius = draw_angle(canvas, vertex, level, way, degrees(language, cmath.phase(way / level)), radii)
        canvas.add(line(vertex, vertex + level * (radius + 2)))


def _angle_arc(vertex: complex, radius: float, start: float, sweep: float) -> list[Primitive]:
    """Arrowheads stand outside where there is no room between the sides."""
    head = math.copysign(_HEAD / radius, sweep)
    inward = head if abs(sweep) >= 2.4 * abs(head) else -head
    beyond = 0.0 if inward == head else 1.5 * head
    heads = (
        arrowhead(vertex + cmath.rect(radius, tip), cmath.rect(1, tip) - cmath.rect(1, tip + turn), _HEAD)
        for tip, turn in ((start, inward), (start + sweep, -inward))
    )
    return [Arc(vertex, radius, THIN, start - beyond, sweep + 2 * beyond), *heads]
