"""Forces, couples and line loads on a body at any angle. Sizes are in mm and do not follow the scale."""

from graphplan._drawing import symbols
from graphplan._drawing.annotation import turned
from graphplan._drawing.arrows import name_end
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.primitives import MEDIUM, THICK, THIN, Arc, Path, Pen, Primitive, Vector, arrowhead, line
from graphplan._drawing.supports import axial_line_load, evenly
from graphplan._geometry import dot, unit

_ARROWS = (17.0, 26.0)


def draw_force(
    canvas: Canvas,
    at: complex,
    way: complex,
    text: str,
    *,
    pushes: bool,
    pen: Pen = THICK,
    doubled: bool = False,
    gap: float = 0.0,
) -> int:
    """It leaves the point (+1) or ends at it (−1), whichever is clearer; a couple's vector is `doubled`.

    It keeps `gap` away from the point, for a body that has a thickness.
    """
    options = [(side, at + side * (gap + size) * way) for size in _ARROWS for side in ((-1, 1) if pushes else (1, -1))]
    ghosts = [[line(at + (gap + 3) * side * way, end, pen), _room(end + 4 * side * way)] for side, end in options]
    best = canvas.clearest(ghosts, (0.0, 2.5, 7.0, 9.5))
    side, end = options[best]
    arrow = Vector(at + gap * way, end, pen) if side > 0 else Vector(end, at - max(gap, 0.6) * way, pen)
    canvas.add(arrow, *[arrowhead(arrow.tip - 3 * way, way, arrow.head_length)] * doubled)
    canvas.reserve(ghosts[best][1])
    name_end(canvas, text, end, side * way)
    return side


def draw_couple(canvas: Canvas, at: complex, sense: float, text: str, pen: Pen = MEDIUM) -> None:
    options = [(radius, 1j * (1j**0.5) ** turn) for radius in (7.0, 10.5) for turn in (0, 1, -1, 4, 2, -2, 3, -3)]
    arrows = [symbols.turning_arrow(at, radius, middle, sense, 2.9, pen) for radius, middle in options]
    rooms = [_room(at + (radius + 4) * middle) for radius, middle in options]
    best = canvas.clearest([[*arrow, room] for arrow, room in zip(arrows, rooms, strict=True)], 0.3)
    radius, middle = options[best]
    canvas.add(*arrows[best])
    canvas.reserve(rooms[best])
    canvas.name_near(text, *(at + radius * middle * 1j**turn for turn in (0, 0.35, -0.35, 0.7, -0.7)), prefer=middle)


def comb(feet: tuple[complex, complex], tops: tuple[complex, complex], way: complex) -> list[Primitive]:
    """A line load whose teeth point `way`, from the line between the tops to the one between the feet."""
    drawn: list[Primitive] = [Path((feet[0], *tops, feet[1]), THIN, closed=True)]
    for share in evenly(0, 1, 3.4 / abs(feet[1] - feet[0])):
        foot, top = (first + (last - first) * share for first, last in (feet, tops))
        drawn += [line(top, foot), arrowhead(foot, way, 2.2)] * (abs(top - foot) > 2.4)
    return drawn


def arrow_train(start: complex, end: complex, way: complex) -> list[Primitive]:
    """A line load that acts along its own line."""
    along = unit(end - start)
    level = axial_line_load(0j, complex(abs(end - start)), [dot(along, way)] * 2)
    return [one.moved(start) for one in turned(level, along)]


def _room(at: complex) -> Primitive:
    """Where a label is likely to go."""
    return Arc(at, 2.6, THIN, fill="black")
