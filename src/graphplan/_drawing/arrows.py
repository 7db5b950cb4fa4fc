"""Named arrows, axes and construction lines."""

import math
from collections.abc import Iterable, Mapping

from graphplan._drawing.canvas import Canvas
from graphplan._drawing.labels import Label
from graphplan._drawing.lettering import NORMAL, SMALL
from graphplan._drawing.primitives import THICK, THIN, Pen, Vector, line
from graphplan._geometry import dot, unit

TOO_SHORT = 2.0  # mm: a vector shorter than this cannot be seen


def draw_named(
    canvas: Canvas, near: complex, far: complex, text: str, pen: Pen = THICK, *, arrives: bool = False
) -> None:
    """An arrow that leaves `near` or arrives there, with its name at the far end."""
    canvas.add(Vector(far, near, pen) if arrives else Vector(near, far, pen))
    name_end(canvas, text, far, unit(far - near))


def name_end(canvas: Canvas, text: str, end: complex, outward: complex) -> None:
    """At an arrow's free end, or a little way back along it."""
    canvas.name_near(text, *(end - outward * back for back in (0, 3, 6)), prefer=outward)


def draw_axis(canvas: Canvas, tail: complex, tip: complex, name: str, pen: Pen = THIN, size: float = NORMAL) -> None:
    canvas.add(Vector(tail, tip, pen))
    canvas.name_near(name, tip, prefer=unit(tip - tail), size=size)


def draw_ray(canvas: Canvas, start: complex, meet: complex, along: complex, caption: str) -> None:
    """A construction line, overshooting a little at one end and far enough for its caption at the other."""
    along = along * math.copysign(1, dot(along, meet - start))
    shaped = canvas.lettering.shape(caption, SMALL)
    length = shaped.width + 7
    ends = ((meet, along), (start, -along))
    end, out = ends[canvas.clearest([[line(at + 3 * way, at + length * way)] for at, way in ends], 0.6)]
    other = start - 2.5 * along if out == along else meet + 3 * along
    canvas.add(line(other, end + length * out))
    anchors = tuple(end + out * (length - shaped.width / 2 - back) for back in (0, 1.5, 3))
    canvas.request(Label(shaped, anchors, along, 1j, 0.1))


def shared_labels(places: Mapping[str, complex], within: float) -> list[tuple[str, complex]]:
    """Names at one place become one label."""
    groups: list[tuple[list[str], complex]] = []
    for name, at in places.items():
        group = next((group for group in groups if abs(group[1] - at) < within), None)
        if group:
            group[0].append(name)
        else:
            groups.append(([name], at))
    return [(", ".join(names), at) for names, at in groups]


def own_stretch(tail: complex, tip: complex, others: Iterable[tuple[complex, complex]]) -> tuple[complex, complex]:
    """The longest part of a vector that no shorter one along the same line covers: its name belongs there."""
    along = unit(tip - tail)
    length = abs(tip - tail)
    free = [(0.0, length)]
    for ends in others:
        local = [(end - tail) / along for end in ends]
        if abs(ends[1] - ends[0]) < length - 1e-6 and all(abs(end.imag) < 1.0 for end in local):
            low, high = sorted(end.real for end in local)
            free = [
                (a, b) for start, end in free for a, b in ((start, min(end, low)), (max(start, high), end)) if a < b
            ]
    start, end = max(free, key=lambda span: span[1] - span[0], default=(0.0, length))
    return tail + along * start, tail + along * end
