"""Enlarged details of a polygon's sides that are too short to see."""

from collections.abc import Sequence
from functools import reduce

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


def with_details(canvas: Canvas, desk: Desk, record: Record, figure: str, sides: Sequence[Side]) -> Block:
    """Finishes the canvas, with a numbered ring round each place that is enlarged."""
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
        enlarged = _enlarged(desk, record, sides, short, centre, times).finish(detail.name, scale / times)
        insets.append(detail.headed(desk.lettering, enlarged).about(Tag(short.steps)))
    return reduce(with_inset, insets, Block.of(canvas.finish(figure, scale)))


def _enlarged(desk: Desk, record: Record, sides: Sequence[Side], short: Side, centre: complex, times: int) -> Canvas:
    canvas = Canvas(desk.lettering)
    canvas.add(Arc(0, _RADIUS, THIN))
    for side in sides:
        tail, tip = ((record[end] - centre) * times for end in (side.tail, side.tip))
        if abs(tip - tail) > 1e-6 and (part := clipped(tail, tip, _RADIUS)):
            with canvas.about(*short.steps, *side.steps, owner=side.owner):
                canvas.add(Vector(*part, side.pen) if side.has_head and abs(tip) < _RADIUS else line(*part, side.pen))
                canvas.name_line(side.symbol, *part, size=SMALL, optional=side is not short)
    return canvas
