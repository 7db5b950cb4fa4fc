"""The layout's dimensions: widths and arms to either side, diameters on the shafts, lengths above and below."""

import itertools
import math
from dataclasses import dataclass

import shapely

from graphplan._drawing.primitives import THIN
from graphplan._language.catalogue import Language
from graphplan._mechanics.standards.handbook import MM
from graphplan._topics.drives.reducer.figures.dimensioning import Dimensioned
from graphplan._topics.drives.reducer.figures.outlines import Area, Unit
from graphplan._topics.drives.reducer.model import CENTRES, LOAD_POINTS
from graphplan._topics.drives.reducer.working.layout import FIGURE

_ROW = 7.0  # mm between dimension lines


def dimension(sizes: Dimensioned, units: list[Unit], flange: Area, language: Language) -> None:
    first, second = (_OfUnit(sizes, unit, language) for unit in units)
    left, _, edge, _ = shapely.bounds(flange)
    right = edge
    first.face_width(left - _ROW)
    first.arms(left, left - 2 * _ROW)
    second.face_width(right + _ROW)
    if units[1].size("l_hub") > units[1].size("b_2"):
        right += _ROW
        second.hub_length(right + _ROW)
    second.inside(right + 2 * _ROW)
    second.arms(edge, right + 3 * _ROW)
    first.pinion()
    second.wheel(first.unit)
    first.steps()
    second.steps()


@dataclass(frozen=True)
class _OfUnit:
    sizes: Dimensioned
    unit: Unit
    language: Language

    def _text(self, name: str, form: str = "{}") -> str:
        size = self.unit.plan.record.number(name.replace("#", str(self.unit.shaft.number)))
        return form.format(self.language.number(round(size / MM, 2), 5))

    def _diameter(self, name: str, s: float, fit: str = "") -> None:
        left, right = (self.unit.at(side * self.unit.radius(name), s) for side in (-1, 1))
        self.sizes.across(self._text(name, "Ø{}" + fit), left, right)

    def _width(self, name: str, r: float, x: float) -> None:
        """Of something that stands evenly about the gears' middle plane, from its edge at `r`."""
        low, high = (self.unit.at(r, side * self.unit.radius(name)) for side in (-1, 1))
        self.sizes.beside(self._text(name), low, high, x=x)

    def face_width(self, x: float) -> None:
        with self.sizes.canvas.about(f"{FIGURE}.H"):
            self._width("b_#", math.copysign(self.unit.radius("da_#"), x), x)

    def hub_length(self, x: float) -> None:
        with self.sizes.canvas.about(f"{FIGURE}.H"):
            self._width("l_hub", self.unit.radius("d_hub"), x)

    def inside(self, x: float) -> None:
        unit = self.unit
        plan = unit.plan
        with self.sizes.canvas.about(f"{FIGURE}.W2"):
            self._width("B_inside", unit.radius("da_2"), x)
        with self.sizes.canvas.about("L_inside"):
            self.sizes.beside(self._text("L_inside"), plan.point("M"), plan.point("N"), y=-unit.end[1] - _ROW)

    def arms(self, edge: float, x: float) -> None:
        canvas = self.sizes.canvas
        plan = self.unit.plan
        k = self.unit.shaft.number
        near, far = self.unit.shaft.supports
        chain = (far, CENTRES[k], near, LOAD_POINTS[k])
        for (start, end), name in zip(itertools.pairwise(chain), ("arm", "arm", "overhang"), strict=True):
            with canvas.about(f"{name}_{k}"):
                self.sizes.across(self._text(f"{name}_#"), *(complex(x, plan.point(one).imag) for one in (start, end)))
        for label in chain:
            with canvas.about(f"{FIGURE}.{label}", f"arm_{k}"):
                foot = edge + 0j if label == CENTRES[k] else plan.point(label)  # the middle plane has its axis
                self.sizes.axis(foot, complex(x + math.copysign(1.5, x), foot.imag), THIN)

    def pinion(self) -> None:
        with self.sizes.canvas.about(f"{FIGURE}.H"):
            self._diameter("da_1", -0.65 * self.unit.radius("b_1"))

    def wheel(self, pinion: Unit) -> None:
        sizes = self.sizes
        unit = self.unit
        with sizes.canvas.about(f"{FIGURE}.H"):
            ends = pinion.at(0, pinion.end[1] + 3), unit.at(0, -unit.cover_face - 3)
            sizes.beside(self._text("a_w"), *ends, y=max(pinion.end[1] + _ROW, unit.cover_face + 3 * _ROW))
            tip = unit.at(unit.radius("da_2"), -unit.radius("b_2"))
            sizes.broken(self._text("da_2", "Ø{}"), tip, unit.cover_face + 2 * _ROW, unit.at(0, 0).real)
        with sizes.canvas.about(f"{FIGURE}.L"):
            room = unit.size("d_gear_2") - 2 * unit.size("key_wheel.t1") - 2
            has_room = sizes.canvas.lettering.shape(self._text("d_gear_2", "Ø{}H7/p6"), sizes.size).width < room
            self._diameter("d_gear_2", 0.6 * unit.radius("l_hub"), "H7/p6" if has_room else "")

    def steps(self) -> None:
        sizes = self.sizes
        unit = self.unit
        k = unit.shaft.number
        start, stop = unit.end
        with sizes.canvas.about(f"{FIGURE}.{LOAD_POINTS[k]}"):
            lower, upper = (unit.cover_face, start) if k == 1 else (start, unit.cover_face)
            self._diameter("d_seat_#", lower + 0.3 * (upper - lower), "k6")  # its figure stands above it
            self._diameter("d_end_#", start + 0.8 * (stop - start), "h6")
            # On the side away from the extension line of the end's middle.
            way = 1 if k == 1 else -1
            edge = way * unit.radius("d_end_#")
            x = unit.at(way * (unit.radius("d_seat_#") + 2.6 * _ROW), 0).real
            sizes.beside(self._text("l_end_#"), unit.at(edge, start), unit.at(edge, stop), x=x)
        with sizes.canvas.about(f"delta_cover_{k}"):
            left, right = (unit.at(side * unit.radius("bearing_#.D"), -unit.cover_face) for side in (-1, 1))
            sizes.beside(self._text("bearing_#.D", "Ø{}H7"), left, right, y=unit.at(0, -unit.cover_face - _ROW).imag)
