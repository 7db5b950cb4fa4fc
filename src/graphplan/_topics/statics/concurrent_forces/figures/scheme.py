"""The scheme in a plane: nodes, balls or bodies with their supports and loads."""

import itertools
import math
from collections.abc import Mapping

from graphplan._drawing import supports, symbols
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import MEDIUM, THICK, Arc, Mark, line
from graphplan._drawing.supports import SIDES, carry_on, ground_under, track_of
from graphplan._geometry import dot, unit
from graphplan._language.markup import barred, indexed
from graphplan._mechanics.supports import CONTACTS, LINKS
from graphplan._methods.nodes.figure import draw_dimensions, draw_force, draw_slopes, place_force
from graphplan._methods.nodes.given import length_unit
from graphplan._topics.statics.concurrent_forces.figures.fittings import draw_outline, draw_pulley
from graphplan._topics.statics.concurrent_forces.model import BALL, LOADS, ActingForce, System, flat
from graphplan._worksheet.record import Record

_NOMINAL = 52.0  # mm, for a rod between two nodes of a system with no coordinates
_TIE = 34.0
_WALL = 30.0
_ARROW = 20.0


def draw_scheme(system: System, desk: Desk, record: Record) -> Canvas:
    scale = record.number("scheme.scale") if system.to_scale else 1 / _NOMINAL
    scheme = _Scheme(system, desk, {name: flat(at) / scale for name, at in system.points.items()})
    scheme.draw()
    if system.to_scale:
        draw_dimensions(scheme.canvas, desk, list(scheme.places.values()), scale, length_unit(system.points.values()))
    return scheme.canvas


class _Scheme:
    def __init__(self, system: System, desk: Desk, places: Mapping[str, complex]) -> None:
        self.system = system
        self.places = places
        self.canvas = Canvas(desk.lettering)
        self.named = dict(places)
        self.slopes: dict[complex, list[complex]] = {}
        self.radii = self._radii()
        self.desk = desk

    def draw(self) -> None:
        system = self.system
        places = self.places
        for outline in system.outlines.values():
            draw_outline(self.canvas, [places[name] for name in outline])
        loads = [force for force in system.forces if force.kind in LOADS]
        for force in system.forces:
            if force not in loads:
                self._support(force)
        for node in () if system.outlines else system.parts:
            shapes = [Arc(places[node], self.radii[node], THICK)] if node in self.radii else symbols.hinge(places[node])
            self.canvas.add(*shapes, on_top=True)
        for force in loads:
            self._load(force)
        for at, ways in self.slopes.items():
            inside = next((radius for node, radius in self.radii.items() if places[node] == at), math.inf)
            draw_slopes(self.canvas, self.desk, at, ways, min(11.0, max(inside - 9, 6.5)))
        self._names()

    def _radii(self) -> dict[str, float]:
        """A node that touches something is the centre of a ball."""
        contacts = [force for force in self.system.forces if force.kind in CONTACTS and not self.system.outlines]
        radii: dict[str, float] = {}
        for force in sorted(contacts, key=lambda one: (one.end not in self.places, len(one.holds))):
            near = force.holds[0].point
            size = BALL * _NOMINAL
            if force.end in self.places:
                size = abs(self.places[force.end] - self.places[near])
            if len(force.holds) == 2:
                radii.setdefault(near, max(size - radii.get(force.end, size / 2), size / 10))
                size = max(size - radii[near], size / 10)
                near = force.end
            radii.setdefault(near, size)
        return radii

    def _rim(self, point: str, way: complex) -> complex:
        return self.places[point] + way * self.radii.get(point, 0.0)

    def _support(self, force: ActingForce) -> None:
        canvas = self.canvas
        point = force.holds[0].point
        at = self.places[point]
        way = flat(force.way) if force.way else 0j
        if force.kind in LINKS:
            self._tie(force, way)
        elif force.kind == "hinge":
            canvas.add(*symbols.hinge(at), on_top=True)
        elif force.kind == "pin":
            down = ground_under(self._leaving(point))
            canvas.add(*supports.pin(at + down * self._aside(force), down), on_top=True)
        elif force.kind == "roller":
            way = -way if any(dot(unit(arm), way) < -0.8 for arm in self._leaving(point)) else way
            at -= way * self._aside(force)
            canvas.add(*supports.roller(at, -way), on_top=True)
            self._surface_slope(force, track_of(at, way))
        elif force.kind in CONTACTS:
            self._contact(force, way)

    def _aside(self, force: ActingForce) -> float:
        """A hinge on a body that runs on unbroken stands beside it, or it would read as a hinge in the body."""
        point = force.holds[0].point
        outlines = self.system.outlines.values()
        is_broken = not outlines or any(point in (outline[0], outline[-1]) for outline in outlines)
        return 0.0 if is_broken else symbols.HINGE_RADIUS + 0.45

    def _contact(self, force: ActingForce, way: complex) -> None:
        point = force.holds[0].point
        touch = self._rim(point, -way)
        half = 9.0 + 0.2 * self.radii.get(point, 0.0)
        if force.kind == "surface" and len(force.holds) == 1:
            tied = (self._tied(rope, force) for rope, _ in self.system.on(point))
            stops = [-half, half, *(dot(1j * way, end - touch) + by for end in tied if end for by in (-5, 5))]
            ends = touch + 1j * way * max(stops), touch + 1j * way * min(stops)
            self.canvas.add(*symbols.ground(*ends))
            self._surface_slope(force, ends)
        elif point in self.radii:
            self._slope(force, -way)
        if force.kind == "corner" and len(force.holds) == 1:
            self.canvas.add(*supports.edge(touch, -way))
        if force.end and len(force.holds) == 1:
            self.named[force.end] = touch

    def _slope(self, force: ActingForce, way: complex) -> None:
        """An angle that the file gives is dimensioned at the force's point; in a ball, on a radius."""
        point = force.holds[0].point
        if not force.span:
            self.slopes.setdefault(self.places[point], []).append(way)
            if point in self.radii:
                self.canvas.add(line(self.places[point], self._rim(point, way)))

    def _surface_slope(self, force: ActingForce, ends: tuple[complex, complex]) -> None:
        if not force.span:
            end, way = carry_on(self.canvas, ends)
            self.slopes.setdefault(end, []).append(way)

    def _tied(self, rope: ActingForce, surface: ActingForce) -> complex | None:
        """Where a ball's rope meets the surface that the ball rests on, if it runs toward that."""
        point = rope.holds[0].point
        is_free = rope.holds == surface.holds and rope.end not in self.places
        if rope.kind == "rope" and surface.kind == "surface" and is_free and rope.way and surface.way:
            toward = -dot(flat(rope.way), flat(surface.way))
            if point in self.radii and 0.2 < toward < 0.9:
                return self.places[point] + flat(rope.way) * self.radii[point] / toward
        return None

    def _leaving(self, point: str) -> list[complex]:
        pairs = (pair for outline in self.system.outlines.values() for pair in itertools.pairwise(outline))
        ends = [other for pair in pairs if point in pair for other in pair if other != point]
        return [self.places[end] - self.places[point] for end in ends]

    def _tie(self, force: ActingForce, way: complex) -> None:
        is_rod = force.kind == "rod"
        start = self._rim(force.holds[0].point, way)
        if is_rod:
            start += way * self._aside(force)
        if len(force.holds) == 2:
            end = self._rim(force.end, -way)
            self.canvas.add(line(start, end, THICK if is_rod else MEDIUM))
            if is_rod:
                self.canvas.add(*symbols.hinge(start), *symbols.hinge(end), on_top=True)
        elif tied := next(filter(None, (self._tied(force, other) for other in self.system.forces)), None):
            end = tied
            self.canvas.add(line(start, end, MEDIUM))
        else:
            end, down = self._anchor(force, way)
            self.canvas.add(*(supports.rod if is_rod else supports.rope)(start, end, down))
        if force.end:
            self.named.setdefault(force.end, end)
        if force.title.isdigit():
            self.canvas.name_line(force.title, start, end)
        self._slope(force, way)

    def _anchor(self, force: ActingForce, way: complex) -> tuple[complex, complex]:
        """Its far end, and the way to the ground there."""
        point = force.holds[0].point
        at = self.places[point]
        radius = self.radii.get(point, 0.0)
        shared = next((side for side in SIDES if dot(side, way) > 0.45 and self._shares_ground(force, side)), None)
        reach = radius / 2 + (_WALL / dot(way, shared) if shared else _TIE)
        return self.places.get(force.end, at + way * reach), shared or supports.squared(way)

    def _anchored(self, force: ActingForce) -> list[ActingForce]:
        """The other ropes and rods that end on the ground."""
        return [one for one in self.system.forces if one.kind in LINKS and len(one.holds) == 1 and one is not force]

    def _shares_ground(self, force: ActingForce, down: complex) -> bool:
        """Whether it and another from its point both end on a wall or a ceiling on that side."""
        if force.end in self.places:
            others = [self.places[one.end] for one in self._anchored(force) if one.end in self.places]
            return any(abs(dot(down, at - self.places[force.end])) < 0.01 for at in others)
        ways = [flat(one.way) for one in self._anchored(force) if one.way and one.holds == force.holds]
        return any(dot(down, way) > 0.45 for way in ways)

    def _load(self, force: ActingForce) -> None:
        at = self.places[force.holds[0].point]
        if not force.way:
            self.canvas.name_near(f"{barred(force.symbol)} = ?", at)
            return
        way = flat(force.way)
        length = _ARROW + min(self.radii.get(force.holds[0].point, 0.0) / 2, 10)
        if force.kind == "pulley":
            draw_pulley(self.canvas, self._rim(force.holds[0].point, way), way, force.symbol)
            self._slope(force, way)
            return
        with self.canvas.about(owner=0):
            if force.holds[0].point in self.radii:
                draw_force(self.canvas, at, at + length * way, force.symbol)
            else:
                at, way = place_force(self.canvas, at, way, force.symbol, length)
        if not force.span:
            self.slopes.setdefault(at, []).append(way)

    def _names(self) -> None:
        hinged = {one.holds[0].point for one in self.system.forces if one.kind in ("pin", "hinge", "roller", "rod")}
        on_bodies = {hold.point for one in self.system.forces for hold in one.holds if self.system.outlines} - hinged
        for name, at in self.named.items():
            has_dot = name in self.radii or name in on_bodies
            self.canvas.add(Mark(name, at, 0.7 if has_dot else 0.0), on_top=True)
            self.canvas.name_point(indexed(name), at, gap=1.2)
