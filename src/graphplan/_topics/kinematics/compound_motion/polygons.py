"""The polygon of a velocity's or an acceleration's terms: its construction and its figure."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from graphplan._drawing import symbols
from graphplan._drawing.arrows import draw_axis
from graphplan._drawing.blocks import Block
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import DASHED, MEDIUM, THICK, line
from graphplan._geometry import dot, extent, unit
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, barred
from graphplan._language.units import in_si
from graphplan._methods.details import with_details
from graphplan._methods.polygons import Side, draw_points, draw_sides
from graphplan._topics.kinematics.instants import NOISE, Instant
from graphplan._worksheet.expressions import Expression, Known, Unit, cos, total
from graphplan._worksheet.formulas import hypot
from graphplan._worksheet.moves import RIGHT, UP, Direction, Given, LayOff, Measure
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import quantity

_SQUARE = 1e-7  # radians: less than this off an axis is on it
_OWNERS = {"r": 0, "e": 2, "c": 3}
_ABSOLUTE = 1
_AXES = {"x": RIGHT, "y": UP}


@dataclass(frozen=True)
class Term:
    """The result `name`, laid off to the point `end`. With no `way` it is normal to the plate, toward the viewer.

    It is reversed where its value, or that of the step `sense`, is negative.
    """

    name: str
    end: str
    way: Direction | None
    sense: str = ""

    @property
    def owner(self) -> int:
        return _OWNERS[self.name[2]]

    def directed(self, normal: Direction) -> Direction:
        return replace(self.way or normal, sense=self.sense)


@dataclass(frozen=True)
class Polygon:
    """Terms normal to the plate come last. They are drawn folded down about the sum of the others, at true size."""

    moment: Instant
    letter: str
    terms: Sequence[Term]
    unit: str
    is_flat: bool

    @property
    def figure(self) -> str:
        return self.moment.figure("velocity" if self.letter == "v" else "acceleration")

    @property
    def title(self) -> Message:
        title = say(f"motion.plate.figure.{self.letter}")
        return self.moment.title(title) if self.moment.number else title

    @cached_property
    def _ordered(self) -> list[Term]:
        return sorted(self.terms, key=lambda term: term.way is None)

    @cached_property
    def _corners(self) -> list[str]:
        return [f"{self.figure}.{label}" for label in ("pole", *(term.end for term in self._ordered))]

    @property
    def _hinge(self) -> str:
        """The end of the terms that lie in the plate."""
        return self._corners[sum(term.way is not None for term in self.terms)]

    @property
    def largest(self) -> float:
        return max(abs(self.moment[term.name].value) for term in self.terms)

    @property
    def true_size(self) -> complex:
        record = self.moment.sheet.record
        return extent([record[corner] for corner in self._corners]) * record.number(f"{self.figure}.scale")

    @property
    def shown(self) -> list[Term]:
        return [term for term in self._ordered if abs(self.moment[term.name].value) > NOISE * self.largest + 1e-12]

    def symbol(self, name: str) -> Markup:
        return barred(self.moment[name].symbol)

    def construct(self, scheme: str) -> None:
        moment, sheet, letter, corners = self.moment, self.moment.sheet, self.letter, self._corners
        sheet.part(say(f"motion.plate.section.{letter}"), self.figure, scheme)
        has_coriolis = any(term.name == "a_c" for term in self.terms)
        sheet.say("motion.plate.theorem_a" if has_coriolis else f"motion.plate.sum_{letter}")
        sheet.equation(f"~{{{letter}}}_{{a}} = " + " + ".join(self.symbol(term.name) for term in self._ordered))
        scale = sheet.scale(self.figure, letter, self.unit, self.largest)
        factor = Known(f"μ_{{{letter}}}", sheet.record.number(scale), Unit("", in_si(self.unit)[1]), step=scale)
        pole, fold = sheet.point(corners[0], Given(0j)), Direction(self._hinge, corners[0], 1j)
        for term, start, end in zip(self._ordered, corners, corners[1:], strict=False):
            if term.way is None and start == self._hinge:
                sheet.say("motion.plate.fold")
            if term in self.shown:
                sheet.say("motion.plate.lay_off", term=self.symbol(term.name))
                size = moment[term.name]
                sheet.work(
                    f"{self.figure}.length.{term.name}",
                    f"[{size.symbol}]",
                    (size if size.value > 0 else abs(size)) / factor,
                )
            sheet.point(end, LayOff(start, term.directed(fold), moment.name(term.name), scale))
        sheet.say("motion.plate.close")
        moment.read(f"{letter}_a", f"{letter}_{{a}}", self.figure, Measure(pole, corners[-1]), self.unit)
        sheet.say("motion.plate.project")
        lengths = {axis: Measure(pole, self._hinge, way) for axis, way in _AXES.items()}
        lengths |= {} if self.is_flat else {"z": Measure(self._hinge, corners[-1], fold)}
        for axis, length in lengths.items():
            moment.read(letter + axis, f"{letter}_{{{axis}}}", self.figure, length, self.unit)
        sheet.show(self.figure)
        self._calculate("".join(lengths))

    def _calculate(self, axes: str) -> None:
        """The same sum by its projections, as it is worked with no drawing."""
        moment, letter = self.moment, self.letter
        moment.sheet.say("motion.plate.by_projections")
        parts = [
            moment.work(f"formula.{letter}{axis}", f"{letter}_{{{axis}}}", total(self._projections(axis)), self.unit)
            for axis in axes
        ]
        moment.work(f"formula.{letter}_a", f"{letter}_{{a}}", hypot(*parts), self.unit)

    def _projections(self, axis: str) -> Iterator[tuple[float, Expression]]:
        for term in (term for term in self.shown if (term.way is None) == (axis == "z")):
            way, size = term.directed(Direction()).make(self.moment.sheet.record), self.moment[term.name]
            share = way.imag if axis == "y" else way.real
            if abs(share) > 1 - _SQUARE**2:
                yield share, size
            elif abs(share) > _SQUARE:
                yield share, size * cos(quantity("", math.acos(abs(share)), "deg"))

    def draw(self, desk: Desk, record: Record) -> Block:
        canvas, corners, whole = Canvas(desk.lettering), self._corners, f"{self.letter}_a"
        sides = [
            Side(term.name, self.symbol(term.name), start, end, MEDIUM, term.owner)
            for term, start, end in zip(self._ordered, corners, corners[1:], strict=False)
            if term in self.shown
        ]
        closing = Side(whole, self.symbol(whole), corners[0], corners[-1], THICK, _ABSOLUTE, self.moment.name(whole))
        draw_sides(canvas, record, [*sides, closing])
        draw_points(canvas, record, {corners[0]: "p" if self.letter == "v" else "π", **dict.fromkeys(corners[1:], "")})
        if any(term.way is None for term in self.shown):
            with canvas.about(corners[-1]):
                self._draw_fold(canvas, record)
        return with_details(canvas, desk, record, self.figure, [*sides, closing])

    def _draw_fold(self, canvas: Canvas, record: Record) -> None:
        """The axis z, square to the sum of the terms in the plate."""
        flat, in_plate = record[self._hinge], pairwise(self._corners[: self._corners.index(self._hinge) + 1])
        normal, way = record[self._corners[-1]] - flat, 1j * unit(flat)
        if abs(flat) > 4 and abs(normal) > 4:
            canvas.add(*symbols.right_angle(flat, -flat, normal, 2.5))
            canvas.add(*[line(0, flat, DASHED)] * (sum(abs(record[b] - record[a]) > 3 for a, b in in_plate) > 1))
        top = flat + way * max(0.0, *(dot(way, record[corner]) for corner in self._corners[-2:]))
        draw_axis(canvas, top, top + 11 * way, "z", size=SMALL)
