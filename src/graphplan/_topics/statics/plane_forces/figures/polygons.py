"""The force polygon with its rays, and the funicular polygon over the body."""

import itertools
import math
from dataclasses import replace

from graphplan._drawing.blocks import Block
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimensions import dimension_line
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import AXIS, DASHED, MEDIUM, THICK, THIN, Mark, Pen, line
from graphplan._geometry import dot, unit
from graphplan._language.markup import barred, indexed, symbol
from graphplan._methods.details import with_details
from graphplan._methods.funicular import draw_numbered
from graphplan._methods.polygons import Side, draw_apart, draw_points, draw_sides
from graphplan._topics.statics.plane_forces.figures.scheme import caption
from graphplan._topics.statics.plane_forces.figures.sketch import PLANE, Sketch
from graphplan._topics.statics.plane_forces.model.geometry import flat, raised
from graphplan._topics.statics.plane_forces.model.structure import Action, Structure
from graphplan._topics.statics.plane_forces.working.funicular import (
    END,
    LENGTH_SCALE,
    POLE,
    POLYGON,
    SHIFTED,
    START,
    Funicular,
    label,
    pole_label,
    vertex,
)
from graphplan._worksheet.record import Record


def draw_polygon(structure: Structure, funicular: Funicular, desk: Desk, record: Record) -> Block:
    canvas = Canvas(desk.lettering)
    count = len(funicular.forces)
    sides = [
        Side(one.action.step, caption(desk, one.action), vertex(index), vertex(index + 1), owner=1)
        for index, one in enumerate(funicular.forces)
    ]
    sides += [
        Side(action.step, caption(desk, action), tail, tip, owner=0, step=funicular.found[-1][1] if count else END)
        for action, tail, tip in funicular.found
        if abs(record[tip] - record[tail]) > 1e-6
    ]
    draw_apart(canvas, record, sides, record[POLE])
    for index in range(count + (2 if funicular.closing.line else 1)):
        is_known = index <= count
        if not is_known and min(abs(record[vertex(index)] - record[vertex(other)]) for other in (0, count)) < 1e-6:
            continue
        with canvas.about(POLE, vertex(index), owner=2 if is_known else 3):
            draw_numbered(canvas, str(index + 1), record[POLE], record[vertex(index)], THIN if is_known else DASHED)
    _whole_reaction(canvas, record, structure, funicular)
    corners = [vertex(index) for index in range(count + len(funicular.found))]
    draw_points(canvas, record, {name: label(name) for name in corners} | {POLE: pole_label(structure)})
    return with_details(canvas, desk, record, POLYGON, sides)


def _whole_reaction(canvas: Canvas, record: Record, structure: Structure, funicular: Funicular) -> None:
    """Where the last two sides are the components at one pin, and it would not lie on another side."""
    pin = next((one for one in structure.supports if one.components == list(funicular.closing.through)), None)
    other_sides = len(funicular.forces) + len(funicular.found) - 2
    if not pin or other_sides < 2:
        return
    (_, tail, corner), (_, _, tip) = funicular.found[-2:]
    if min(abs(record[corner] - record[end]) for end in (tail, tip)) > 6:
        side = Side(f"R_{pin.name}", barred(symbol("R", pin.name)), tail, tip, DASHED, owner=0, step=corner)
        draw_sides(canvas, record, [side])


def draw_funicular(structure: Structure, funicular: Funicular, desk: Desk, record: Record) -> Canvas:
    sketch = Sketch(structure, PLANE, desk, record.number(LENGTH_SCALE))
    canvas = sketch.canvas
    closing = funicular.closing
    count = len(funicular.forces)
    for body in structure.bodies:
        sketch.body(body, MEDIUM)
    for number, (start, end) in enumerate(itertools.pairwise(funicular.strings), 1):
        with canvas.about(end, owner=2):
            draw_numbered(canvas, str(number), record[start], record[end], THICK)
    with canvas.about(END, owner=2):
        draw_numbered(canvas, str(count + 1), record[funicular.last_start], record[END], THICK)
    if funicular.couples:
        with canvas.about(SHIFTED, owner=2):
            before = record[funicular.strings[-1]]
            after = record[SHIFTED]
            _gap(canvas, "δ", before, after)
            canvas.add(line(before - 7j * unit(after - before), before + 7j * unit(after - before)))
    with canvas.about(END, owner=3):
        if closing.line:
            draw_numbered(canvas, str(count + 2), record[END], record[START], Pen(THICK.width, DASHED.dashes))
        else:
            _gap(canvas, "h", record[START], record[END])
    crossings = [(one.action, step) for one, step in zip(funicular.forces, funicular.strings[1:], strict=True)]
    crossings += [(closing.line, END)] if closing.line else []
    crossings += [(action, START) for action in closing.through]
    for action, step in crossings:
        _line_of_action(sketch, action, record[step])
    turning = [*funicular.couples, *([closing.third] if closing.third and not closing.line else [])]
    for action in (*(action for action, _ in crossings), *turning):
        # As in the force polygon, each points the way that it acts.
        true = replace(action, way=action.way * math.copysign(1, record.number(action.step)))
        sketch.act(true, caption(desk, action), pen=MEDIUM)
    for step in (*funicular.strings, END):
        with canvas.about(step):
            canvas.add(Mark(step.partition(".")[2], record[step], 0.55), on_top=True)
    if name := structure.name_at(raised(closing.start)):
        canvas.name_point(indexed(name), record[START], gap=1.0)
    return canvas


def _gap(canvas: Canvas, name: str, start: complex, end: complex) -> None:
    if abs(end - start) > 0.3:
        canvas.add(*dimension_line(start, end))
        canvas.name_near(name, *(start + (end - start) * share for share in (0.5, 0.35, 0.65)))


def _line_of_action(sketch: Sketch, action: Action, meet: complex) -> None:
    at = sketch.at(action.at)
    way = flat(action.way)
    if abs(meet - at) > 1e-6:
        sketch.canvas.add(line(at, meet + way * (4 if dot(meet - at, way) > 0 else -4), AXIS))
