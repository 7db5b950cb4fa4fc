"""Draws a figure of a user's own worksheet from its moves: points, construction lines, arcs, segments and vectors."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

from graphplan._drawing import primitives
from graphplan._drawing.arrows import draw_ray, shared_labels
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import THICK, THIN, Mark, Vector, line
from graphplan._language.markup import indexed
from graphplan._worksheet.moves import Circle, Cut, LayOff, Line, Meet, Move, Values
from graphplan._worksheet.record import Record

_ARC_REACH = 7.0  # mm each way from the cut
_DOT = 0.5


@dataclass(frozen=True)
class Arc(Circle):
    """Its radius follows the step `size`, if it has one, so that a student's slip is carried into it."""

    size: str = ""

    @property
    def needs(self) -> tuple[str, ...]:
        return (*super().needs, self.size) if self.size else super().needs

    def drawn_radius(self, values: Values) -> float:
        return values[self.size].real / values[self.scale].real if self.size else super().drawn_radius(values)


@dataclass(frozen=True)
class Segment:
    """A lecture shows it at `step`."""

    start: str
    end: str
    label: str
    is_vector: bool
    step: str


def draw_own_figure(points: Sequence[str], segments: Sequence[Segment], desk: Desk, record: Record) -> Canvas:
    canvas = Canvas(desk.lettering)
    for name in points:
        with canvas.about(name):
            _draw_move(canvas, record, record.step(name).move, record[name])
            canvas.add(Mark(name.partition(".")[2], record[name], _DOT), on_top=True)
    for owner, segment in enumerate(segments):
        with canvas.about(segment.step, owner=owner):
            _draw_segment(canvas, segment, record[segment.start], record[segment.end])
    places: dict[str, complex] = {indexed(name.partition(".")[2]): record[name] for name in points}
    for label, at in shared_labels(places, within=_DOT):
        with canvas.about(min(points, key=lambda name: abs(record[name] - at))):
            canvas.name_point(label, at, gap=1.0)
    return canvas


def _draw_move(canvas: Canvas, record: Record, move: Move, at: complex) -> None:
    match move:
        case LayOff():
            canvas.add(line(record[move.start], at))
        case Meet():
            _draw_locus(canvas, record, move.first, at)
            _draw_locus(canvas, record, move.second, at)
        case Cut():
            _draw_locus(canvas, record, move.arc, at)
            _draw_locus(canvas, record, move.other, at)


def _draw_locus(canvas: Canvas, record: Record, locus: Line | Circle, at: complex) -> None:
    if isinstance(locus, Line):
        draw_ray(canvas, record[locus.through], at, locus.direction.make(record), locus.caption)
        return
    radius, angle = cmath.polar(at - record[locus.centre])
    half = _ARC_REACH / max(radius, _ARC_REACH)
    canvas.add(primitives.Arc(record[locus.centre], radius, THIN, start=angle - half, sweep=2 * half))


def _draw_segment(canvas: Canvas, segment: Segment, start: complex, end: complex) -> None:
    name = "".join(point.partition(".")[2] for point in (segment.start, segment.end))
    canvas.add(Vector(start, end, THICK, name) if segment.is_vector else line(start, end, THICK))
    if segment.label:
        canvas.name_line(segment.label, start, end)
