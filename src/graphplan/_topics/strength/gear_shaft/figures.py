"""The shaft's schemes in each plane and in torsion, with its diagrams tied to them through every section."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from graphplan._drawing import supports
from graphplan._drawing.annotation import Strip
from graphplan._drawing.bands import Band, Stack, captioned
from graphplan._drawing.blocks import Block
from graphplan._drawing.diagrams import draw_diagram
from graphplan._drawing.lettering import NORMAL
from graphplan._drawing.loads import torque
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import HEAVY, MEDIUM, THICK, Mark, Vector, bounds, line
from graphplan._drawing.scales import finer, fitting
from graphplan._drawing.symbols import turning_arrow
from graphplan._drawing.tagging import LOADS, REACTIONS
from graphplan._geometry import rectangle
from graphplan._language.catalogue import Message, say
from graphplan._topics.strength.gear_shaft.curves import curve_of, plot_of
from graphplan._topics.strength.gear_shaft.planes import Beam, PlaneLoad
from graphplan._topics.strength.gear_shaft.space_view import draw_scheme
from graphplan._topics.strength.gear_shaft.statics import SYMBOLS, Statics
from graphplan._worksheet.entries import Words
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.moves import Given
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import unit_of
from graphplan._worksheet.study import Drawing
from graphplan._worksheet.wording import value_in

_ARROW = 8.5
_HEADROOM = 4.5  # mm more, so that the second plane's loads are not read with the diagram above them
_CAPTIONS = 22.0  # mm that they add on the left
_OWNERS = {"Mx": 2, "My": 4, "M": 6, "T": 0, "Meq3": 5, "Meq4": 7}


def drawings(statics: Statics, title: Words = "") -> list[Drawing]:
    """`title` says which shaft it is, where there are several."""
    shaft = statics.shaft
    scale = fitting(shaft.length, 150)
    if shaft.length / scale < min(28 * len(shaft.lengths), 88):
        scale = finer(scale)
    size = shaft.length / scale * (1 + 1e-6)  # as both the least and the most, it gives all three one factor

    def titled(name: str) -> Message:
        own = say(f"gear_shaft.figure.{name}")
        return say("gear_shaft.figure.of", shaft=title, figure=own) if title else own

    return [
        Drawing(shaft.figure(name), titled(name), partial(draw, statics), shaft.length + 0j, margin, size, size)
        for name, draw, margin in (
            ("scheme", _scheme, 50 + 75j),
            ("planes", _planes, 50 + 135j),
            ("moments", _moments, 50 + 135j),
        )
    ]


def _centred(block: Block, length: float) -> Block:
    """About one point of the shaft, so that figures which stand above one another have their sections in line."""
    middle = (length - _CAPTIONS) / 2
    half = max(middle - block.low.real, block.high.real - middle)
    return replace(block, low=complex(middle - half, block.low.imag), high=complex(middle + half, block.high.imag))


def _scheme(statics: Statics, desk: Desk, record: Record) -> Block:
    name = statics.shaft.figure("scheme")
    scale = record.number(f"{name}.scale")
    return _centred(Block.of(draw_scheme(statics, desk, record).finish(name, scale)), statics.shaft.length / scale)


def _planes(statics: Statics, desk: Desk, record: Record) -> Block:
    column = _Column(statics, desk, record, "planes")
    scale = record.number(f"{statics.shaft.figure('Mx')}.scale")
    bands = [one for beam in statics.beams for one in (column.beam(beam), column.diagram(beam.plane.moment, scale))]
    return _centred(column.tied(bands), max(column.places.values()))


def _moments(statics: Statics, desk: Desk, record: Record) -> Block:
    column, names = _Column(statics, desk, record, "moments"), ["M", "T", *(f"Meq{one}" for one in statics.theories)]
    scale = record.number(f"{statics.shaft.figure('M')}.scale")
    return column.tied([column.twisted(), *(column.diagram(name, scale) for name in names)])


class _Column:
    def __init__(self, statics: Statics, desk: Desk, record: Record, name: str) -> None:
        self.statics, self.shaft, self.desk, self.record = statics, statics.shaft, desk, record
        self.scale, self.name = record.number(f"{self.shaft.figure(name)}.scale"), self.shaft.figure(name)
        self.places = {section: at / self.scale for section, at in self.shaft.places.items()}
        self.unit = unit_of(self.shaft.moment_unit)

    def diagram(self, name: str, scale: float) -> Band:
        language, curve, strip = self.desk.language, curve_of(self.shaft, self.record, name), Strip(self.desk.lettering)
        plot = plot_of(curve, self.scale, scale)
        with strip.about(owner=_OWNERS[name]):
            draw_diagram(strip, plot, lambda y: language.number(y / self.unit.size), str, self.shaft.prefix + name)
        caption = (f"{SYMBOLS[name]}, {language.unit(self.unit.label)}",)
        return Band(strip.finish(self.shaft.figure(name), scale), caption)

    def beam(self, beam: Beam) -> Band:
        strip = self._bare()
        for section, x in self.places.items():
            here = [one for one in beam.loads if one.at == section and value_in(self.record, one.size)]
            self._forces(strip, x, [one for one in here if not one.is_couple])
            for index, couple in enumerate(one for one in here if one.is_couple):
                radius, sense = 5.0 + 2.5 * index, couple.sense * value_in(self.record, couple.size)
                middle = 1 + 0.8j if x < max(self.places.values()) / 2 else -1 + 0.8j
                with strip.about(couple.size.step, owner=LOADS, blank=self._blank(couple.size)):
                    strip.add(*turning_arrow(x, radius, 1j, sense, 2.6))
                    strip.note(self._stated(couple.size), x + radius * middle / abs(middle), prefer=middle)
        plane = beam.plane
        words = self.desk.language.markup(f"gear_shaft.plane.{plane.name}").split()
        is_first = beam is self.statics.beams[0]
        figure = strip.finish(self.name if is_first else self.shaft.figure(plane.name), self.scale)
        top = Mark("top", 1j * (bounds(figure.primitives)[1].imag + _HEADROOM * (not is_first)))
        return Band(replace(figure, primitives=(*figure.primitives, top)), (f"{plane.letter}z", *words), pitch=4.8)

    def twisted(self) -> Band:
        strip = self._bare(as_beam=False)
        for index, one in enumerate(self.statics.torques):
            reach = 7.0 + 5 * sum(other.at == one.at for other in self.statics.torques[:index])
            if value := value_in(self.record, one.size):
                with strip.about(one.size.step, owner=LOADS, blank=self._blank(one.size)):
                    strip.add(*torque(self.places[one.at], reach, one.sense * value))
                    strip.note(self._stated(one.size), complex(self.places[one.at], reach + 1.7), prefer=1j)
        return Band(strip.finish(self.name, self.scale), ())

    def _bare(self, *, as_beam: bool = True) -> Strip:
        strip, shaft, end = Strip(self.desk.lettering), self.shaft, max(self.places.values())
        strip.add(line(0, end, HEAVY))
        for index, name in enumerate(shaft.supports):
            x = self.places[name]
            if len(shaft.supports) == 1:
                strip.add(*(supports.wall(x, 1 if x else -1, 6) if x in (0, end) else supports.clamp(x, 0.5)))
            elif as_beam:
                strip.add(*(supports.link(x) if index else supports.pin(x, under_bar=True)))
            else:
                strip.add(*supports.bearing(x, 0.5))
        for name, x in self.places.items():
            strip.add(Mark(name, x))
            way = 1 if x == end else -1
            aside = 3.0 * way * (name in shaft.supports and not as_beam)
            strip.note(name, x + aside, prefer=complex(way, 0.6), side=-1, size=NORMAL)
        strip.kept_clear += [rectangle(complex(x - 0.05, -40), complex(x + 0.05)) for x in self.places.values()]
        return strip

    def _forces(self, strip: Strip, x: float, forces: Sequence[PlaneLoad]) -> None:
        """Head to tail above the shaft, each the way that it truly acts."""
        for index, force in enumerate(forces):
            low, high = (complex(x, 0.5 + (_ARROW + 0.8) * index + rise) for rise in (0, _ARROW))
            tail, tip = (low, high) if force.sense * value_in(self.record, force.size) > 0 else (high, low)
            owner = REACTIONS if force.is_reaction else LOADS
            with strip.about(force.size.step, owner=owner, blank=self._blank(force.size)):
                strip.add(Vector(tail, tip, MEDIUM if force.is_reaction else THICK))
                is_top = force is forces[-1]
                anchors = [high] if is_top else [high - 1j * drop for drop in (2, 4, 6)]
                strip.note(self._stated(force.size), *anchors, prefer=1j if is_top else 1 + 0.1j)

    def _blank(self, known: Known) -> str | None:
        return "?" if known.step and not isinstance(self.record.step(known.step).move, Given) else None

    def _stated(self, known: Known) -> str:
        size = abs(value_in(self.record, known)) / known.unit.size
        return f"{known.symbol} = {self.desk.language.amount(size, known.unit.label)}"

    def tied(self, bands: Sequence[Band]) -> Block:
        stack = Stack(captioned(self.desk.lettering, bands))
        for x in self.places.values():
            stack.tie(x, 0.0, stack.levels[-1])
        return stack.block()
