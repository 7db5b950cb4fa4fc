"""Vectors drawn to scale on a path or a scheme, and arc arrows for ω and ε."""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from graphplan._drawing import symbols
from graphplan._drawing.blocks import Block
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.primitives import DASHED, MEDIUM, THICK, THIN, Arc, Figure, Mark, Pen, Primitive, Vector, line
from graphplan._geometry import unit
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import TRIAL_SIZE

VELOCITY, ACCELERATION, TERM, TRACE = 0, 1, 2, 3  # owners: a lecture's colours
_VISIBLE = 3.0  # mm: a shorter vector is drawn again larger
_ENLARGED, _MOST_ENLARGED = 7.0, 26.0  # mm: how long it then is
_TIMES = (5, 10, 20, 50, 100, 200, 500, 1000)
_COINCIDENT = 1.0


@dataclass(frozen=True)
class Arrow:
    """`step` is its recorded tip, in mm from its tail, on a figure that rides on this one."""

    step: str
    symbol: str
    pen: Pen = THICK
    owner: int = VELOCITY


def rider_size(largest: float, millimetres: float) -> float:
    """For `Worksheet.scale`, which fits a size within `TRIAL_SIZE`."""
    return largest * TRIAL_SIZE / millimetres


def draw_arrows(canvas: Canvas, record: Record, tail: complex, arrows: Sequence[Arrow]) -> None:
    """Equal vectors share a label. One too short to see is drawn again larger, as 10·a."""
    groups: list[list[Arrow]] = []
    for arrow in arrows:
        vector = record[arrow.step]
        with canvas.about(arrow.step, owner=arrow.owner):
            canvas.add(Mark(arrow.step, tail + vector))
            if abs(vector) * _TIMES[-1] < _VISIBLE:
                continue
            canvas.add(Vector(tail, tail + vector, arrow.pen, arrow.step))
        near = min(_COINCIDENT, 0.1 * abs(vector))
        if equal := [group for group in groups if abs(record[group[0].step] - vector) < near]:
            equal[0].append(arrow)
        else:
            groups.append([arrow])
    tips = [record[arrow.step] for arrow in arrows]
    for first, *twins in groups:
        vector = record[first.step]
        times = _enlargement(vector, tips)
        tips.append(times * vector)
        with canvas.about(first.step, owner=first.owner):
            names = [one.symbol for one in (first, *twins)]
            if times > 1:
                canvas.add(Vector(tail, tail + times * vector, THIN))
                names = [f"{times}·{name}" for name in names]
            name_tip(canvas, ", ".join(names), tail, tail + times * vector)


def _enlargement(vector: complex, tips: Sequence[complex]) -> int:
    """Enough to be seen, and to end clear of the other vectors from the same point."""
    if abs(vector) >= _VISIBLE:
        return 1
    fitting = [times for times in _TIMES if _ENLARGED <= times * abs(vector) <= _MOST_ENLARGED] or [_TIMES[-1]]
    return max(fitting, key=lambda times: min(*(abs(times * vector - tip) for tip in tips), 6))


def name_tip(canvas: Canvas, text: str, tail: complex, tip: complex) -> None:
    way = unit(tip - tail)
    canvas.reserve(Arc(tip + 2 * way, 4.0, THIN, fill="black"))
    canvas.name_near(text, *(tip - way * back for back in (0, 2, 4) if back < abs(tip - tail) / 2), prefer=way)


def with_riders(canvas: Canvas, record: Record, name: str) -> Block:
    """Marks and vectors named `rider.label` go into a figure of their own, which states their scale factor."""
    whole = canvas.finish(name, record.number(f"{name}.scale"))
    parts: dict[str, list[Primitive]] = {name: []}
    for shape in whole.primitives:
        if isinstance(shape, Mark | Vector) and "." in shape.name:
            rider, _, label = shape.name.partition(".")
            parts.setdefault(rider, []).append(replace(shape, name=label))
        else:
            parts[name].append(shape)
    host = replace(whole, primitives=tuple(parts.pop(name)))
    return Block.of(host, *(Figure(tuple(own), one, record.number(f"{one}.scale")) for one, own in parts.items()))


def draw_turning(
    canvas: Canvas,
    centre: complex,
    radii: Iterable[float],
    sense: float,
    text: str,
    is_free: Callable[[complex], bool] = lambda _: True,
) -> None:
    """An arc arrow at the clearest place on these circles: the earlier the better, and best where it `is_free`."""
    places = [(radius, 1j * cmath.rect(1, step * math.pi / 6)) for radius in radii for step in range(12)]

    def arrow(radius: float, middle: complex) -> list[Primitive]:
        return symbols.turning_arrow(centre, radius, middle, sense, span=min(15 / radius, 1.5), pen=MEDIUM)

    def ghost(radius: float, middle: complex) -> list[Primitive]:
        return [*arrow(radius, middle), Arc(centre + (radius + 3.8) * middle, 2.4, THIN, fill="black")]

    costs = [
        0.4 * (index // 12) + 0.15 * abs(middle - 1j) + (0 if is_free(centre + radius * middle) else 12)
        for index, (radius, middle) in enumerate(places)
    ]
    radius, middle = places[canvas.clearest([ghost(*place) for place in places], costs)]
    canvas.add(*arrow(radius, middle))
    canvas.reserve(*ghost(radius, middle))
    anchors = (centre + radius * middle * cmath.rect(1, along / radius) for along in (0, 3, -3))
    canvas.name_near(text, *anchors, prefer=middle)


def draw_box(canvas: Canvas, record: Record, at: complex, whole: Arrow, sides: Sequence[Arrow]) -> None:
    """The rectangle of a vector and its two parts."""
    if min(abs(record[side.step]) for side in sides) > 1:
        with canvas.about(whole.step, *(side.step for side in sides)):
            canvas.add(*(line(at + record[side.step], at + record[whole.step], DASHED) for side in sides))
