"""What the figures of nodes, bodies and trusses share: forces at a point, and dimensions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from graphplan._drawing.arrows import draw_axis, draw_named
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.chains import draw_chains
from graphplan._drawing.dimensions import draw_slope
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import THICK, Mark, line
from graphplan._files.point_names import point_label
from graphplan._geometry import dot, unit
from graphplan._language.markup import barred
from graphplan._language.units import in_si

_IN_LINE = 0.995  # the cosine of an angle at which two arrows read as one
_BEYOND = 9.0  # mm from one of them to the tip of the next


@dataclass(frozen=True)
class Arrow:
    way: complex
    symbol: str
    owner: int | None = None


def draw_force(canvas: Canvas, tail: complex, tip: complex, symbol: str, *, at_tail: bool = False) -> None:
    """Named at its tip, or at its tail."""
    draw_named(canvas, *((tip, tail) if at_tail else (tail, tip)), barred(symbol), arrives=at_tail)


def place_force(canvas: Canvas, at: complex, way: complex, symbol: str, length: float) -> tuple[complex, complex]:
    """It leaves its point, or ends there, or stands beside a bar that it lies along.

    Returns the end that is nearer to the point, and the way from there.
    """
    options = [(at, way), (at - 1.2 * way, -way), (at + 3.5j * way, way), (at - 3.5j * way, way)]
    ghosts = [[line(near + 6 * out, near + (length - 2) * out, THICK)] for near, out in options]
    near, out = options[canvas.clearest(ghosts, (0, 3, 6, 6.1))]
    ends = (near, near + length * out) if out == way else (near + length * out, near)
    if out == way and near != at:
        canvas.add(line(at, near))
    draw_force(canvas, *ends, symbol, at_tail=out != way)
    return near if out == way else at, out


def draw_star(canvas: Canvas, name: str, arrows: Sequence[Arrow], length: float) -> None:
    """Forces that leave the origin, to no scale. Of two in line, the later is longer and lies under the other."""
    for index, arrow in reversed([*enumerate(arrows)]):
        before = sum(dot(unit(other.way), unit(arrow.way)) > _IN_LINE for other in arrows[:index])
        with canvas.about(owner=arrow.owner):
            draw_force(canvas, 0j, arrow.way * length + unit(arrow.way) * _BEYOND * before, arrow.symbol)
    canvas.add(Mark(name, 0j, 0.8), on_top=True)
    canvas.name_point(point_label(name), 0j, gap=1.0)


def draw_slopes(canvas: Canvas, desk: Desk, at: complex, ways: Iterable[complex], first: float = 9.0) -> None:
    """Of the angles in one quadrant, the wider has the larger arc."""
    counts: dict[tuple[bool, bool], int] = {}
    for way in sorted({complex(round(one.real, 9), round(one.imag, 9)) for one in ways}, key=lambda one: abs(one.imag)):
        if way.real and way.imag:
            quadrant = (way.real > 0, way.imag > 0)
            radius = first + 7.5 * counts.setdefault(quadrant, 0)
            counts[quadrant] += 1
            draw_slope(canvas, desk.language, at, way, (radius, radius + 2))


def node_sketch(desk: Desk, name: str, arrows: Sequence[Arrow], length: float) -> Canvas:
    """A node cut free in a plane, with the axes and each force's angle."""
    canvas = Canvas(desk.lettering)
    slanted = [(one.way.real > 0, one.way.imag > 0) for one in arrows if abs(one.way.real * one.way.imag) > 1e-9]
    length = max(length, 11 + 7.5 * max(map(slanted.count, slanted), default=0))
    draw_star(canvas, name, arrows, length)
    for letter, axis in (("x", 1 + 0j), ("y", 1j)):
        tip = axis * (length + 2 + _BEYOND * sum(dot(one.way, axis) > _IN_LINE for one in arrows))
        draw_axis(canvas, 0j, tip, letter, size=SMALL)
    draw_slopes(canvas, desk, 0j, (arrow.way for arrow in arrows))
    return canvas


def draw_dimensions(canvas: Canvas, desk: Desk, points: Sequence[complex], scale: float, shown: str) -> None:
    draw_chains(canvas, points, lambda length: desk.language.amount(length * scale / in_si(shown)[1], shown))
