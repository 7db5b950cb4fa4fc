"""A node or a body cut free, in a plane."""

from graphplan._drawing.arrows import TOO_SHORT
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.dimensions import draw_distance
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, Mark, line
from graphplan._geometry import unit
from graphplan._language.markup import indexed
from graphplan._methods.nodes.figure import (
    Arrow,
    draw_force,
    draw_slopes,
    node_sketch,
    place_force,
)
from graphplan._topics.statics.concurrent_forces.figures.fittings import draw_outline
from graphplan._topics.statics.concurrent_forces.model import NOTHING, System, flat
from graphplan._topics.statics.concurrent_forces.working.concurrence import Concurrence
from graphplan._topics.statics.concurrent_forces.working.given import component_symbol
from graphplan._worksheet.record import Record

_ARROW = 19.0


def draw_node(system: System, node: str, desk: Desk, record: Record) -> Canvas:
    forces = [(force, hold.sign) for force, hold in system.on(node) if force.kind != "resultant"]
    arrows = [Arrow(sign * flat(one.way), one.symbol, system.owner(one)) for one, sign in forces if one.way]
    for force, sign in forces:
        if not force.way:
            arrows.append(Arrow(sign * (1 + 0j), component_symbol(force, "x"), system.owner(force)))
            arrows.append(Arrow(sign * 1j, component_symbol(force, "y"), system.owner(force)))
    return node_sketch(desk, node, arrows, length=28.0)


def draw_body(system: System, part: str, body: Concurrence, desk: Desk, record: Record) -> Canvas:
    canvas = Canvas(desk.lettering)
    places = {name: record[step] for name, step in body.points.items()}
    draw_outline(canvas, [places[name] for name in system.outlines[part]])
    slopes: dict[complex, list[complex]] = {}
    for force, hold in system.on(part):
        line_step = f"{force.name}.line"
        way_step = f"{force.name}.way"
        first = "" if force.way else line_step if line_step in record else way_step
        is_zero = not force.way and record.number(force.name) <= NOTHING * system.largest_load
        way = hold.sign * record[first if is_zero else way_step]
        with canvas.about(first, owner=system.owner(force)):
            near, out = place_force(canvas, places[hold.point], way, force.symbol, _ARROW)
        if force.way:
            slopes.setdefault(near, []).append(out)
        else:
            with canvas.about(first, blank=""):
                draw_slopes(canvas, desk, near, [out], first=11)
    _lines_of_action(canvas, record, body)
    if body.resultant:
        at = record[body.resultant.through]
        way = body.resultant.direction.make(record)
        with canvas.about(body.resultant.through, owner=0):
            draw_force(canvas, at, at + _ARROW * way, "R")
            if abs(at - record[body.on_line[-1]]) > TOO_SHORT:
                draw_distance(canvas, record[body.on_line[-1]], at, way, "h")
    for at, ways in slopes.items():
        draw_slopes(canvas, desk, at, ways)
    for name, at in places.items():
        canvas.add(Mark(name, at, 0.8), on_top=True)
        canvas.name_point(indexed(name), at, gap=1.0)
    return canvas


def _lines_of_action(canvas: Canvas, record: Record, body: Concurrence) -> None:
    if not body.meet:
        return
    meet = record[body.meet]
    for start, step in zip(body.on_line, (body.meet, body.meet, body.found)[-len(body.on_line) :], strict=True):
        if abs(meet - record[start]) > 0.1:
            with canvas.about(step):
                canvas.add(line(record[start], meet + 5 * unit(meet - record[start]), DASHED))
    if body.meet not in body.points.values() and body.letter not in body.points:
        with canvas.about(body.meet):
            canvas.add(Mark(body.letter, meet, 0.8), on_top=True)
            canvas.name_point(indexed(body.letter), meet, gap=1.0)
