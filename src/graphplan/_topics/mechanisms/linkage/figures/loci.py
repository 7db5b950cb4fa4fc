"""The arcs and lines that a move is made with."""

import cmath
from collections.abc import Iterator

from graphplan._drawing.primitives import DASHED, THIN, Arc, Primitive, line
from graphplan._geometry import foot, unit
from graphplan._worksheet.moves import Circle, Cut, Line, Meet, Tangent
from graphplan._worksheet.record import Record

_REACH = 12.0  # mm of an arc or a line on each side of the point that it gives


def loci(record: Record, step: str) -> Iterator[Primitive]:
    match move := record.step(step).move:
        case Cut():
            yield from _locus(record, move.arc, record[step])
            yield from _locus(record, move.other, record[step])
        case Meet():
            yield from _locus(record, move.first, record[step])
            yield from _locus(record, move.second, record[step])
        case Tangent():
            yield from _tangent(record[move.point], record[move.circle.centre], record[step])


def _locus(record: Record, locus: Circle | Line, at: complex) -> Iterator[Primitive]:
    if isinstance(locus, Line):
        along = _REACH * locus.direction.make(record)
        yield line(at - along, at + along)
        return
    centre = record[locus.centre]
    radius = locus.drawn_radius(record)
    half = min(_REACH / radius, 0.9)
    yield Arc(centre, radius, THIN, cmath.phase(at - centre) - half, 2 * half)
    yield line(centre, at, DASHED)


def _tangent(point: complex, centre: complex, direction: complex) -> Iterator[Primitive]:
    touch = foot(centre, point, direction)
    beyond = _REACH / 2 * unit(point - touch)
    yield line(touch - beyond, point + beyond)
    if abs(touch - centre) > 0.1:
        yield Arc(centre, abs(touch - centre), THIN)
