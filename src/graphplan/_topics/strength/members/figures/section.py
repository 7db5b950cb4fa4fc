"""The critical section to scale, with the stresses over it."""

import math
from collections.abc import Sequence
from dataclasses import replace

from graphplan._drawing.annotation import Strip, turned
from graphplan._drawing.blocks import Block, headed
from graphplan._drawing.canvas import Canvas
from graphplan._drawing.diagrams import hatch_field
from graphplan._drawing.dimensions import dimension_line, extension_line
from graphplan._drawing.hatching import Field
from graphplan._drawing.lettering import NORMAL, SMALL
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import (
    AXIS,
    MEDIUM,
    THICK,
    Arc,
    Figure,
    Mark,
    Path,
    Primitive,
    Text,
    Vector,
    bounds,
    line,
)
from graphplan._drawing.scales import fitting
from graphplan._drawing.symbols import turning_arrow
from graphplan._geometry import rectangle
from graphplan._topics.strength.members.quantities import Solved
from graphplan._topics.strength.members.sections import Section, bending_shear, torsion_stress
from graphplan._topics.strength.members.strength import Demand, critical, critical_section
from graphplan._topics.strength.members.verdict import describe, place

_SIZE = 48.0
_ORDINATE = 14.0
Curve = Sequence[tuple[float, float]]  # (height above the axis, stress), from the top down


def drawable_section(solved: Solved) -> Demand | None:
    demand = critical_section(solved)
    return demand if demand and demand.value and solved.member.segments[demand.station.index].section.shape else None


class SectionFigure:
    def __init__(self, solved: Solved, desk: Desk, demand: Demand) -> None:
        self.solved, self.desk, self.station = solved, desk, demand.station
        self.section = section = solved.member.segments[self.station.index].section
        self.scale = fitting(max(section.height, section.width * section.count), _SIZE)
        self.corner = complex(section.width * section.count, section.height) / (2 * self.scale)
        self.fibres = [section.height / 2, -section.height / 2]  # their heights above the neutral axis
        self.levels = (-self.corner.imag, self.corner.imag)  # all that is drawn lies between them
        if bent := section.built_up:
            self.fibres = [bent.above_axis(fibre) for fibre in bent.fibres]
            edges = [corner.imag - bent.section.centroid.imag for corner in bent.section.layout.box]
            self.levels = (min(self.fibres + edges) / self.scale, max(self.fibres + edges) / self.scale)

    def block(self) -> Block:
        member, language = self.solved.member, self.desk.language
        canvas = self._outline()
        details = [self.desk.factor("l", self.scale * 1000, "mm")]
        if member.kind == "shaft":
            details.append(self.desk.factor("τ", self._twist(canvas) / 1e6, "MPa"))
        figures = [canvas.finish("section", self.scale)]
        if member.kind != "shaft":
            for name, curve, remark in self._curves():
                figure = self._beside(name, curve, remark)
                left = bounds(figures[-1].primitives)[1].real + 4
                figures.append(figure.moved(left - bounds(figure.primitives)[0].real))
        title = language.markup("members.heading.section", at=place(member, self.station.x))
        return headed(self.desk.lettering, Block.of(*figures), title, *details)

    def _ordinate(self, name: str) -> float:
        """A diagram's value at the critical section, on its own side of any jump."""
        diagram = self.solved.diagrams.get(name)
        return diagram.tidy(diagram.pieces[self.station.index].at(self.station.x)) if diagram else 0.0

    def _curves(self) -> list[tuple[str, Curve, str]]:
        section, member, (top, bottom) = self.section, self.solved.member, self.fibres
        even, moment = self._ordinate("N") / section.area, self._ordinate("M")
        above, below = (moment / modulus for modulus in section.moduli or [section.modulus] * 2)
        normal = [(top, even - above), (bottom, even + below)]
        if normal[0][1] * normal[1][1] < 0:
            normal.insert(1, (top * even / above, 0.0))
        if member.kind == "bar" or not section.shear:
            return [("sigma", normal, "")]
        shear, remark, worst = self._ordinate("Q"), "", critical(self.solved).get("tau")
        if not shear and worst and worst.value and member.segments[worst.station.index].section == section:
            shear = worst.station.value  # at a peak of M there is no shear to show
            remark = self.desk.language.markup("members.heading.shear_elsewhere", at=place(member, worst.station.x))
        if bent := section.built_up:
            inner = [(cut.height, shear * bent.shear(cut)) for cut in bent.cuts]
            return [("sigma", normal, ""), ("tau", inner, remark)]
        upper = [(y, shear * stress) for y, stress in bending_shear(section)]
        return [("sigma", normal, ""), ("tau", [*upper[::-1], *((-y, stress) for y, stress in upper[1:])], remark)]

    def _outline(self) -> Canvas:
        if self.section.built_up:
            from graphplan._methods.sections.beam_figure import draw_bent  # loaded only for such a section

            return draw_bent(self.section.built_up, self.desk, self.scale)
        canvas, corner, section = Canvas(self.desk.lettering), self.corner, self.section
        hatched = self.solved.member.kind != "shaft"  # there the stresses are drawn on the section itself
        if section.shape in ("round", "ring"):
            circles = [Arc(0j, size / 2 / self.scale, THICK) for size in (section.height, section.bore) if size]
            canvas.add(*circles)
            fields = [Field(circles[0].outline(), holes=[hole.outline() for hole in circles[1:]])]
        else:
            outlines = _profiles(section, self.scale) if section.web else [rectangle(-corner, corner)]
            canvas.add(*(Path(outline, MEDIUM if section.web else THICK, closed=True) for outline in outlines))
            fields = [Field(outline, spacing=1.0 if section.web else 2.0) for outline in outlines]
        for field in fields if hatched else ():
            canvas.hatch(field)
        canvas.add(
            line(-corner.real - 3, corner.real + 3, AXIS), line(-1j * (corner.imag + 3), 1j * (corner.imag + 3), AXIS)
        )
        return canvas if not hatched else self._dimensioned(canvas, corner)

    def _dimensioned(self, canvas: Canvas, clear: complex) -> Canvas:
        """The height beside the section, and its name under it."""
        corner, language = self.corner, self.desk.language
        is_round = self.section.shape in ("round", "ring")
        ends = [complex(-clear.real - 6, way * corner.imag) for way in (-1, 1)]
        canvas.add(*dimension_line(*ends))
        for end in ends:
            canvas.add(*extension_line(complex(0 if is_round else -corner.real, end.imag), end))
        shaped = self.desk.lettering.shape("Ø" * is_round + language.number(self.section.height * 1000), SMALL)
        canvas.add(Text(shaped, complex(ends[0].real - 1.3, -shaped.centre.real), 1j))
        if self.section.shape != "round" and (name := describe(self.solved.member, self.section)):
            canvas.write(language.markup(name), -1j * (clear.imag + 8), SMALL, "centre")
        return canvas

    def _beside(self, name: str, curve: Curve, remark: str) -> Figure:
        language, strip = self.desk.language, Strip(self.desk.lettering, -1j)
        largest = max(abs(stress) for _, stress in curve)
        scale = fitting(largest or 1e6, _ORDINATE)
        points = [complex(-y / self.scale, stress / scale) for y, stress in curve]
        top, bottom = complex(points[0].real), complex(points[-1].real)
        strip.kept_clear.append(rectangle(top - 8 - 40j, top - 2 + 40j))  # the name's place
        strip.add(line(top, bottom, MEDIUM), Path((top, *points, bottom), THICK), Mark("origin", 0j))
        for sign in (1, -1):
            side = [point for point in points if sign * point.imag >= 0]
            if any(point.imag for point in side):
                hatch_field(strip, side, sign)
        written = {"top": 0, "bottom": -1} if name == "sigma" else {"axis": len(curve) // 2}
        if name == "tau" and self.section.web:
            written["neck"] = 2
        if name == "tau" and self.section.built_up:
            written = {"greatest": max(range(len(curve)), key=lambda index: abs(curve[index][1]))}
        for mark, index in written.items():
            strip.add(Mark(mark, points[index]))
            if mark != "bottom" or curve[0][1] != curve[-1][1]:
                prefer = complex(0.5 * (mark == "neck"), math.copysign(1, points[index].imag))
                strip.note(language.number(curve[index][1] / 1e6), points[index], prefer=prefer)
        figure = strip.finish(f"section-{name}", scale)
        (low, high), letter = bounds(figure.primitives), "σ" if name == "sigma" else "τ"
        middle, (below, above) = (low.real + high.real) / 2, self.levels
        lines = [
            (f"{letter}, {language.unit('MPa')}", NORMAL, max(above + 4, high.imag + 2.5)),
            (self.desk.factor(letter, scale / 1e6, "MPa"), SMALL, min(below - 8, low.imag - 5)),
            (remark, SMALL, min(below - 13, low.imag - 10)),
        ]
        shaped = [(self.desk.lettering.shape(text, size), level) for text, size, level in lines if text]
        return replace(
            figure,
            primitives=(
                *figure.primitives,
                *(Text(one, complex(middle - one.centre.real, level)) for one, level in shaped),
            ),
        )

    def _twist(self, canvas: Canvas) -> float:
        """Arrows square to the axes of the section, as seen on the face of the left part. Returns their scale."""
        section, corner, stress = self.section, self.corner, self._ordinate("tau")
        scale, shares = fitting(abs(stress), 1.4 * _ORDINATE), [step / 20 for step in range(21)]
        if section.shape == "rectangle":
            ratio = max(section.height / section.width, section.width / section.height)
            upright = section.height >= section.width
            spokes = [
                (way, [(reach * s, torsion_stress(ratio, s, toward_long_side=long)) for s in shares])
                for way, reach, long in ((1 + 0j, corner.real, upright), (1j, corner.imag, not upright))
            ]
        else:
            hollow = section.bore / section.height
            spokes = [(1j, [(corner.imag * s, s) for s in (hollow + (1 - hollow) * share for share in shares)])]
        for way, values in spokes:
            points = [complex(radius, share * stress / scale) for radius, share in values]
            pitch = max(math.ceil(2.2 / (points[1] - points[0]).real), 1)
            fan: list[Primitive] = [
                Path((complex(points[0].real), *points), MEDIUM),
                *(Vector(complex(point.real), point, replace(MEDIUM, width=0.18)) for point in points[:0:-pitch]),
            ]
            canvas.add(*turned(fan, way), *turned(fan, -way))
            for index in (-1, 0) if section.bore else (-1,):
                text = self.desk.language.amount(abs(stress) * values[index][1] / 1e6, "MPa")
                tip = points[index] * (way if index else -way)
                canvas.name_point(text, tip, prefer=tip / abs(tip), size=SMALL)
        reach = abs(stress) / scale
        radius = (abs(corner) if section.shape == "rectangle" else corner.real) + 3.5
        middle = (1 - 1j) if stress < 0 else (1 + 1j)
        canvas.add(*turning_arrow(0j, radius, middle, stress, 12 / radius, THICK))
        canvas.name_point("T", radius * middle / abs(middle), prefer=middle / abs(middle))
        self._dimensioned(canvas, complex(max(corner.real, reach), max(corner.imag, reach * (len(spokes) - 1))))
        return scale


def _profiles(section: Section, scale: float) -> list[tuple[complex, ...]]:
    """Rolled profiles with flanges of their mean thickness. Channels stand back to back in pairs."""
    top, width, web = section.height / 2, section.width, section.web
    neck = top - section.flange
    if section.shape == "channel":
        half = [complex(0, top), complex(width, top), complex(width, neck), complex(web, neck)]
    else:
        left, right = (width - web) / 2, (width + web) / 2
        half = [
            complex(left, neck),
            1j * neck,
            1j * top,
            complex(width, top),
            complex(width, neck),
            complex(right, neck),
        ]
    one = [*half, *(point.conjugate() for point in half[::-1])]
    outlines = []
    for index in range(section.count):
        mirrored = section.count > 1 and index % 2 == 0
        shift = (index - section.count / 2) * width
        outlines.append(tuple(((width - point.conjugate() if mirrored else point) + shift) / scale for point in one))
    return outlines
