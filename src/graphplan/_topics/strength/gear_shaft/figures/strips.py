"""The shaft's schemes in each plane and in torsion, with its diagrams tied to them through every section."""

from collections.abc import Sequence
from dataclasses import replace

from graphplan._drawing import supports
from graphplan._drawing.annotation import Strip
from graphplan._drawing.bands import Band, Stack, captioned
from graphplan._drawing.blocks import Block
from graphplan._drawing.diagrams import draw_diagram
from graphplan._drawing.lettering import NORMAL
from graphplan._drawing.loads import torque
from graphplan._drawing.panels import Desk
from graphplan._drawing.primitives import HEAVY, MEDIUM, THICK, Mark, Vector, bounds, line
from graphplan._drawing.symbols import turning_arrow
from graphplan._drawing.tagging import LOADS, REACTIONS
from graphplan._geometry import rectangle
from graphplan._topics.strength.gear_shaft.figures.curves import curve_of, plot_of
from graphplan._topics.strength.gear_shaft.working.planes import Beam, PlaneLoad
from graphplan._topics.strength.gear_shaft.working.statics import SYMBOLS, Statics
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.moves import Given
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import unit_of
from graphplan._worksheet.wording import value_in

_ARROW = 8.5
_HEADROOM = 4.5  # mm more, so that the second plane's loads are not read with the diagram above them
# Their colours in a lecture.
_OWNERS = {"Mx": 2, "My": 4, "M": 6, "T": 0, "Meq3": 5, "Meq4": 7}


def draw_planes(statics: Statics, desk: Desk, record: Record) -> Block:
    strips = _Strips(statics, desk, record, "planes")
    scale = record.number(f"{statics.shaft.figure('Mx')}.scale")
    bands = []
    for beam in statics.beams:
        bands += [strips.beam(beam), strips.diagram(beam.plane.moment, scale)]
    return strips.tied(bands)


def draw_moments(statics: Statics, desk: Desk, record: Record) -> Block:
    strips = _Strips(statics, desk, record, "moments")
    scale = record.number(f"{statics.shaft.figure('M')}.scale")
    names = ["M", "T", *(f"Meq{theory}" for theory in statics.theories)]
    return strips.tied([strips.twisted(), *(strips.diagram(name, scale) for name in names)])


class _Strips:
    """Draws the strips of one figure, which stand one under another at the same factor of length."""

    def __init__(self, statics: Statics, desk: Desk, record: Record, name: str) -> None:
        self.statics = statics
        self.shaft = statics.shaft
        self.desk = desk
        self.record = record
        self.name = self.shaft.figure(name)
        self.scale = record.number(f"{self.name}.scale")
        self.places = {section: at / self.scale for section, at in self.shaft.places.items()}
        self.unit = unit_of(self.shaft.moment_unit)

    def diagram(self, name: str, scale: float) -> Band:
        language = self.desk.language
        strip = Strip(self.desk.lettering)
        plot = plot_of(curve_of(self.shaft, self.record, name), self.scale, scale)

        def ordinate(moment: float) -> str:
            return language.own_number(moment / self.unit.size, self.unit.label)

        with strip.about(owner=_OWNERS[name]):
            draw_diagram(strip, plot, ordinate, str, self.shaft.prefix + name)
        caption = (f"{SYMBOLS[name]}, {language.own_unit(self.unit.label)}",)
        return Band(strip.finish(self.shaft.figure(name), scale), caption)

    def beam(self, beam: Beam) -> Band:
        strip = self._bare()
        for section, x in self.places.items():
            here = [one for one in beam.loads if one.at == section and value_in(self.record, one.size)]
            self._forces(strip, x, [one for one in here if not one.is_couple])
            for index, couple in enumerate(one for one in here if one.is_couple):
                radius = 5.0 + 2.5 * index
                sense = couple.sense * value_in(self.record, couple.size)
                middle = 1 + 0.8j if x < max(self.places.values()) / 2 else -1 + 0.8j
                with strip.about(couple.size.step, owner=LOADS, blank=self._blank(couple.size)):
                    strip.add(*turning_arrow(x, radius, 1j, sense, 2.6))
                    strip.note(self._stated(couple.size), x + radius * middle / abs(middle), prefer=middle)
        plane = beam.plane
        words = self.desk.language.markup(f"gear_shaft.plane.{plane.name}").split()
        is_first = beam is self.statics.beams[0]
        figure = strip.finish(self.name if is_first else self.shaft.figure(plane.name), self.scale)
        top = Mark("top", 1j * (bounds(figure.primitives)[1].imag + (0.0 if is_first else _HEADROOM)))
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
        strip = Strip(self.desk.lettering)
        shaft = self.shaft
        end = max(self.places.values())
        strip.add(line(0, end, HEAVY))
        for index, name in enumerate(shaft.supports):
            x = self.places[name]
            if shaft.is_cantilever:
                strip.add(*(supports.wall(x, 1 if x else -1, 6) if x in (0, end) else supports.clamp(x)))
            elif as_beam:
                strip.add(*(supports.link(x) if index else supports.pin(x, under_bar=True)))
            else:
                strip.add(*supports.bearing(x, 0.5))
        for name, x in self.places.items():
            strip.add(Mark(name, x))
            way = 1 if x == end else -1
            aside = 3.0 * way if name in shaft.supports and not as_beam else 0.0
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
