"""Enlarged details of a polygon's sides that are too short to see."""

from collections.abc import Sequence
from functools import reduce

from graphplan._drawing.apart import free_side, shifts_apart
from graphplan._drawing.arrows import TOO_SHORT
from graphplan._drawing.blocks import Block
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.insets import clipped, with_inset
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.numerals import MOST_DETAILS, Detail
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import THIN, Arc, Tag, Vector, line
from graphplan._methods.polygons import Side
from graphplan._worksheet.record import Record

_RADIUS = 13.0  # mm, of a detail's circle
_LEAST = 7.0  # mm, of the short side in it
_TIMES = (4, 5, 10, 20, 40, 50, 100, 200)


def with_details(
    canvas: Canvas, desk: Desk, record: Record, figure: str, sides: Sequence[Side], *, apart: bool = False
) -> Block:
    """Finishes the canvas, with a numbered ring round each place that is enlarged.

    With `apart`, a side that would cover an earlier one there is drawn beside it.
    """
    details: list[tuple[Side, complex, int]] = []
    for side in sorted(sides, key=lambda side: -abs(record[side.tip] - record[side.tail])):
        length = abs(record[side.tip] - record[side.tail])
        middle = (record[side.tip] + record[side.tail]) / 2
        is_seen = any(abs(middle - at) * times < _RADIUS - _LEAST and length * times > 3 for _, at, times in details)
        if _LEAST / _TIMES[-1] < length < TOO_SHORT and not is_seen:
            details.append((side, middle, next(times for times in _TIMES if length * times >= _LEAST)))
    scale = record.number(f"{figure}.scale")
    insets = []
    for number, (short, centre, times) in enumerate(details[:MOST_DETAILS], 1):
        detail = Detail(figure, number, times)
        with canvas.about(*short.steps):
            canvas.add(Arc(centre, 2.5, THIN))
            canvas.request(detail.label(desk.lettering, (centre + 2.5 * way for way in (1, 1j, -1, -1j)), SMALL))
        enlarged = _enlarged(desk, record, sides, short, centre, times, apart=apart).finish(detail.name, scale / times)
        insets.append(detail.headed(desk.lettering, enlarged).about(Tag(short.steps)))
    return reduce(with_inset, insets, Block.of(canvas.finish(figure, scale)))


def _enlarged(
    desk: Desk, record: Record, sides: Sequence[Side], short: Side, centre: complex, times: int, *, apart: bool
) -> Canvas:
    canvas = Canvas(desk.lettering)
    canvas.add(Arc(0, _RADIUS, THIN))
    ends = {side: [(record[end] - centre) * times for end in (side.tail, side.tip)] for side in sides}
    seen = {
        side: Vector(*part, side.pen)
        for side, (tail, tip) in ends.items()
        if abs(tip - tail) > 1e-6 and (part := clipped(tail, tip, _RADIUS))
    }
    shifts = shifts_apart(list(seen.values())) if apart else [0j] * len(seen)
    arrows = [arrow.moved(shift) for arrow, shift in zip(seen.values(), shifts, strict=True)]
    for side, arrow, shift in zip(seen, arrows, shifts, strict=True):
        tail, tip = (end + shift for end in ends[side])
        if part := clipped(tail, tip, _RADIUS):
            inside = [end for end in (tail, tip) if abs(end) < _RADIUS]
            is_needed = side is short or (apart and len(inside) == 2 and abs(tip - tail) > TOO_SHORT)
            prefer = 3 * free_side(arrow, arrows) if apart else 1j
            with canvas.about(*short.steps, *side.steps, owner=side.owner):
                canvas.add(Vector(*part, side.pen) if side.has_head and tip in inside else line(*part, side.pen))
                canvas.add(*(line(end - shift, end) for end in inside if shift))
                canvas.name_line(side.symbol, *part, size=SMALL, optional=not is_needed, prefer=prefer)
    return canvas
