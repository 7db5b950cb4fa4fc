"""The polygon of a velocity's or an acceleration's terms."""

from itertools import pairwise

from graphplan._drawing import symbols
from graphplan._drawing.arrows import draw_axis
from graphplan._drawing.blocks import Block
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, MEDIUM, THICK, line
from graphplan._geometry import dot, unit
from graphplan._methods.details import with_details
from graphplan._methods.polygons import Side, draw_points, draw_sides
from graphplan._topics.kinematics.compound_motion.working.polygons import ABSOLUTE, Polygon
from graphplan._worksheet.record import Record


def draw_polygon(polygon: Polygon, desk: Desk, record: Record) -> Block:
    canvas = Canvas(desk.lettering)
    pole, *others = polygon.corners
    sides = [
        Side(term.name, polygon.symbol(term.name), start, end, MEDIUM, term.owner)
        for term, start, end in polygon.sides
        if term in polygon.shown
    ]
    whole = f"{polygon.letter}_a"
    sides.append(Side(whole, polygon.symbol(whole), pole, others[-1], THICK, ABSOLUTE, polygon.moment.name(whole)))
    draw_sides(canvas, record, sides)
    draw_points(canvas, record, {pole: "p" if polygon.letter == "v" else "π", **dict.fromkeys(others, "")})
    if any(term.way is None for term in polygon.shown):
        with canvas.about(others[-1]):
            _draw_fold(canvas, record, polygon)
    return with_details(canvas, desk, record, polygon.figure, sides)


def _draw_fold(canvas: Canvas, record: Record, polygon: Polygon) -> None:
    """The axis z, square to the sum of the terms in the plate."""
    corners = [record[corner] for corner in polygon.corners]
    flat = record[polygon.fold]
    normal = corners[-1] - flat
    if abs(flat) > 4 and abs(normal) > 4:
        canvas.add(*symbols.right_angle(flat, -flat, normal, 2.5))
        in_plate = pairwise(corners[: polygon.corners.index(polygon.fold) + 1])
        if sum(abs(end - start) > 3 for start, end in in_plate) > 1:  # else their sum is a side already
            canvas.add(line(0, flat, DASHED))
    way = 1j * unit(flat)
    top = flat + way * max(0.0, *(dot(way, corner) for corner in corners[-2:]))
    draw_axis(canvas, top, top + 11 * way, "z", size=SMALL)
