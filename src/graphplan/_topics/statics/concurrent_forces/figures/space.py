"""Nodes in space, in an axonometric view. A scale factor holds along y and z."""

import itertools
import math
from collections.abc import Iterator, Mapping

from graphplan._drawing import supports, symbols
from graphplan._drawing.axonometry import View, clearest_view, draw_axes
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import MEDIUM, THICK, Mark, Path, Pen, line
from graphplan._geometry import extent, long_side, unit
from graphplan._language.markup import indexed
from graphplan._mechanics.supports import LINKS
from graphplan._methods.nodes.figure import Arrow, draw_force, draw_star
from graphplan._topics.statics.concurrent_forces.model import NOTHING, ActingForce, System, Vec, scaled, shifted
from graphplan._topics.statics.concurrent_forces.working.given import component_symbol
from graphplan._worksheet.record import Record

_SIZE = 80.0  # mm
_ARROW = 26.0  # mm
_HIDDEN = Pen(0.18, (2, 1.2))
_ORIGIN: Vec = (0.0, 0.0, 0.0)
_AXES: tuple[Vec, ...] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))


def _size(system: System) -> float:
    return max(math.dist(one, other) for one in system.points.values() for other in system.points.values()) or 1.0


def _lines(system: System) -> Iterator[tuple[ActingForce, Vec, Vec]]:
    """Each force of known direction from its point: a rope or a rod to its far end, any other a little way."""
    for force in system.forces:
        if force.way:
            start = system.points[force.holds[0].point]
            share = 0.8 if force.kind in LINKS else 0.35
            is_whole = force.kind in LINKS and force.end in system.points
            end = system.points[force.end] if is_whole else shifted(start, force.way, share * _size(system))
            yield force, start, end


def view_of(system: System) -> View:
    return clearest_view([(start, end) for _, start, end in _lines(system)])


def _corners(system: System) -> list[Vec]:
    return [*system.points.values(), *(end for force, _, end in _lines(system) if force.kind in LINKS), _ORIGIN]


def seen_extent(system: System) -> complex:
    return extent(map(view_of(system), _corners(system)))


def draw_space_scheme(system: System, desk: Desk, record: Record) -> Canvas:
    canvas = Canvas(desk.lettering)
    view = view_of(system)
    lines = list(_lines(system))
    points = dict(system.points) | {force.end: end for force, _, end in lines if force.kind in LINKS and force.end}
    corners = _corners(system)
    times = 1 / record.number("scheme.scale") if system.to_scale else _SIZE / (long_side(seen_extent(system)) or 1.0)
    for start, end in _guides(system.points if system.to_scale else {}):
        canvas.add(line(times * view(start), times * view(end), _HIDDEN))
    for force, start, end in lines:
        _draw_line(canvas, force, times * view(start), times * view(end), view)
    for force in (force for force in system.forces if force.kind == "pin"):
        canvas.add(*supports.pin(times * view(points[force.holds[0].point])), on_top=True)
    for force, start, end in lines:
        if not force.span and force.way:
            _draw_projection(canvas, view, times * view(start), force.way, _reach(force, times * math.dist(start, end)))
    reaches = (max(at[axis] for at in corners) * times * abs(view(way)) + 16 for axis, way in enumerate(_AXES))
    draw_axes(canvas, view, 0j, [max(reach, 30) for reach in reaches])
    for name, at in points.items():
        if name in system.parts:
            canvas.add(*symbols.hinge(times * view(at)), on_top=True)
        canvas.add(Mark(name, times * view(at)))
        canvas.name_point(indexed(name), times * view(at), gap=1.3)
    return canvas


def _reach(force: ActingForce, length: float) -> float:
    return length if force.kind in LINKS else _ARROW


def _draw_line(canvas: Canvas, force: ActingForce, start: complex, end: complex, view: View) -> None:
    way = view(force.way or _ORIGIN)
    if force.kind == "load":
        with canvas.about(owner=0):
            draw_force(canvas, start, start + _seen(way) * _ARROW, force.symbol)
    elif force.kind not in LINKS:
        canvas.add(*supports.roller(start, -unit(way)))
    elif len(force.holds) == 2:
        canvas.add(line(start, end, THICK if force.kind == "rod" else MEDIUM))
    else:
        tie = supports.rod if force.kind == "rod" else supports.rope
        canvas.add(*tie(start, end, supports.squared(way)), on_top=True)
    if force.kind in LINKS and force.title.isdigit():
        canvas.name_line(force.title, start, end)


def _seen(way: complex) -> complex:
    """An arrow that points almost at the viewer is still drawn long enough to see."""
    return way if abs(way) > 0.45 else 0.45 * unit(way)


def _guides(points: Mapping[str, Vec]) -> set[tuple[Vec, Vec]]:
    """The box that the points are corners of; or else, from each point down to the floor and on to the axes."""
    levels = [sorted({at[axis] for at in points.values()}) for axis in range(3)]
    if all(len(one) == 2 for one in levels):
        corners = [(x, y, z) for x, y, z in itertools.product(*levels)]
        pairs = itertools.combinations(corners, 2)
        return {(one, other) for one, other in pairs if sum(a != b for a, b in zip(one, other, strict=True)) == 1}
    found: set[tuple[Vec, Vec]] = set()
    for x, y, z in points.values():
        found |= {((x, y, z), (x, y, 0)), ((x, y, 0), (x, 0, 0)), ((x, y, 0), (0, y, 0))}
        found |= {((min(x, 0), 0, 0), _ORIGIN), ((0, min(y, 0), 0), _ORIGIN)}
    return {(start, end) for start, end in found if start != end}


def _draw_projection(canvas: Canvas, view: View, start: complex, way: Vec, length: float) -> None:
    """From the line's end down to the level of its start, and from there square to the axes."""
    if sum(abs(part) > NOTHING for part in way) < 2 or _seen(view(way)) != view(way):
        return
    x, y, z = scaled(way, length)
    floor = start + view((x, y, 0))
    if abs(z) > NOTHING:
        canvas.add(line(floor + view((0, 0, z)), floor, _HIDDEN))
    canvas.add(Path((start, start + view((x, 0, 0)), floor, start + view((0, y, 0))), _HIDDEN, closed=True))


def draw_space_node(system: System, node: str, desk: Desk, record: Record) -> Canvas:
    canvas = Canvas(desk.lettering)
    view = view_of(system)
    arrows = []
    length = 44.0 if system.is_resultant else 26.0
    for force, hold in system.on(node):
        owner = system.owner(force)
        if force.way:
            arrows.append(Arrow(_seen(hold.sign * view(force.way)), force.symbol, owner))
            if not force.span:
                _draw_projection(canvas, view, 0j, scaled(force.way, hold.sign), length)
        elif force.kind != "resultant":
            arrows += [
                Arrow(view(way), component_symbol(force, axis), owner) for axis, way in zip("xyz", _AXES, strict=True)
            ]
        elif (size := record.number(force.name)) > NOTHING * system.largest_load:
            x, y, z = (record.number(force.component(axis)) / size for axis in "xyz")
            with canvas.about(force.name, owner=owner, blank=""):
                draw_force(canvas, 0j, _seen(view((x, y, z))) * 1.4 * length, force.symbol)
                _draw_projection(canvas, view, 0j, (x, y, z), 1.4 * length)
    draw_star(canvas, node, arrows, length)
    draw_axes(canvas, view, 0j, [abs(view(way)) * length + 9 for way in _AXES])
    return canvas
