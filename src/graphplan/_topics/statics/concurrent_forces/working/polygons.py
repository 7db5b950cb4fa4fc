"""The worksheet in a plane: a force polygon for each node or body, closed on the lines of its unknowns."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, barred, symbol
from graphplan._methods.polygons import Side, letters
from graphplan._topics.statics.concurrent_forces.model import NOTHING, ActingForce, System, bearing
from graphplan._topics.statics.concurrent_forces.working.concurrence import Concurrence, construct_body, way_of
from graphplan._topics.statics.concurrent_forces.working.given import explain_reactions, part_title
from graphplan._topics.statics.concurrent_forces.working.order import Held, Stage
from graphplan._worksheet.moves import Direction, Given, LayOff, Line, Measure, Meet, Move
from graphplan._worksheet.sheet import Worksheet


def component_symbol(force: ActingForce, axis: str) -> Markup:
    if force.kind in ("pin", "hinge"):
        return symbol(axis.upper(), force.title)
    letter, _, index = force.symbol.partition("_{")
    return symbol(letter, index.removesuffix("}") + axis)


@dataclass
class Polygon:
    """`meet` is the point where the `guides` cross, if two unknowns close it."""

    figure: str
    points: list[str] = field(default_factory=list)
    sides: list[Side] = field(default_factory=list)
    guides: list[Line] = field(default_factory=list)
    meet: str = ""


class Working:
    def __init__(self, sheet: Worksheet, system: System, stages: list[Stage]) -> None:
        self.sheet = sheet
        self.system = system
        self.polygons: dict[str, Polygon] = {}
        self.bodies: dict[str, Concurrence] = {}
        sheet.section(say("concurrent.section.graphical"))
        for stage in stages:
            self._free(stage)
            if not stage.is_link:
                self._polygon(stage)

    def _free(self, stage: Stage) -> None:
        sheet = self.sheet
        system = self.system
        figure = self.system.figure("free-body", stage.part)
        if system.is_resultant or stage.part in self.bodies:
            return
        sheet.part(part_title(system, stage.part), figure)
        sheet.say("concurrent.say.free", names=[barred(force.symbol) for force, _ in system.on(stage.part)])
        explain_reactions(sheet, [force for force, _ in stage.unknown])
        if any(len(force.holds) > 1 for force, _ in stage.known):
            sheet.explain(say("concurrent.say.third_law"))
        if system.outlines:
            self.bodies[stage.part] = construct_body(sheet, system, stage)
        sheet.show(figure)

    def _polygon(self, stage: Stage) -> None:
        sheet = self.sheet
        system = self.system
        polygon = self.polygons[stage.part] = Polygon(system.figure("forces", stage.part))
        title = say("concurrent.figure.forces" + "_of" * (len(system.parts) > 1), part=part_title(system, stage.part))
        sheet.part(title, polygon.figure, system.figure("free-body", stage.part))
        scale = sheet.scale(polygon.figure, "F", system.unit, 2 * system.largest_load)
        last = self._point(polygon, Given(0j))
        for force, hold in stage.known:
            sheet.say("concurrent.say.lay_off", point=_label(last), force=barred(force.symbol))
            tail = last
            last = self._point(polygon, LayOff(last, way_of(sheet, (force, hold)), force.name, scale))
            polygon.sides.append(Side(force.name, barred(force.symbol), tail, last, owner=0))
        if len(stage.unknown) == 2:
            self._meet(polygon, stage.unknown)
        elif stage.unknown:
            key = "resultant" if system.is_resultant else "closes"
            sheet.say(f"concurrent.say.{key}", force=barred(stage.unknown[0][0].symbol))
            self._read(polygon, stage.unknown[0], last, polygon.points[0])
        for (force, hold), side in zip(stage.unknown, polygon.sides[len(stage.known) :], strict=True):
            if not force.way:
                ends = (side.tail, side.tip) if hold.sign > 0 or system.is_resultant else (side.tip, side.tail)
                self._aim(force, polygon.figure, *ends)
        sheet.show(polygon.figure)

    def _point(self, polygon: Polygon, move: Move) -> str:
        letter = next(itertools.islice(letters(), len(polygon.points), None))
        polygon.points.append(self.sheet.point(f"{polygon.figure}.{letter}", move))
        return polygon.points[-1]

    def _meet(self, polygon: Polygon, pair: Sequence[Held]) -> None:
        sheet = self.sheet
        start = polygon.points[0]
        last = polygon.points[-1]
        first, second = (barred(force.symbol) for force, _ in pair)
        sheet.say("concurrent.say.lines", last=_label(last), start=_label(start), first=first, second=second)
        for at, held in zip((last, start), pair, strict=True):
            polygon.guides.append(Line(at, way_of(sheet, held), f"∥{held[0].symbol}"))
        polygon.meet = self._point(polygon, Meet(*polygon.guides))
        sheet.say("concurrent.say.measure")
        self._read(polygon, pair[0], last, polygon.meet)
        self._read(polygon, pair[1], polygon.meet, start)

    def _read(self, polygon: Polygon, held: Held, tail: str, tip: str) -> None:
        force = held[0]
        system = self.system
        tail, tip = (tip, tail) if system.is_resultant else (tail, tip)
        length = Measure(tail, tip, way_of(self.sheet, held) if force.way else None)
        self.sheet.read(force.name, force.symbol, polygon.figure, length, system.unit, _label(tail) + _label(tip))
        side = Side(force.name, barred(force.symbol), tail, tip, owner=system.owner(force), step=force.name)
        polygon.sides.append(side)

    def _aim(self, force: ActingForce, figure: str, start: str, end: str) -> None:
        """The direction of a force of which only a point was known."""
        sheet = self.sheet
        sheet.construct(f"{force.name}.way", Direction(end, start))
        sheet.say("concurrent.say.direction", force=barred(force.symbol))
        x, y = (
            sheet.read(force.component(axis), component_symbol(force, axis), figure, length, self.system.unit)
            for axis, length in zip("xy", (Measure(start, end, Direction(turn=turn)) for turn in (1, 1j)), strict=True)
        )
        if sheet[force.name].value > NOTHING * self.system.largest_load:
            sheet.take(force.angle(), symbol("α", force.title), bearing, x, y, unit="deg")


def _label(step: str) -> Markup:
    return Markup(step.partition(".")[2])
