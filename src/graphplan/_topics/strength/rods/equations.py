"""Equations of equilibrium in letters."""

import cmath

from graphplan._methods.determinants import Signed, summed
from graphplan._topics.strength.rods.freedoms import NOTHING, Freedom
from graphplan._topics.strength.rods.model import System
from graphplan._worksheet.expressions import Known, cos, sin
from graphplan._worksheet.sheet import Worksheet, quantity


def sign_of(value: float, size: float = 1.0) -> int:
    return 0 if abs(value) <= NOTHING * size else 1 if value > 0 else -1


def share(way: complex, axis: complex) -> Signed:
    """Of a force along an axis, by the acute angle from the level where that serves."""
    is_upright = abs(axis.real) < NOTHING
    local = way if is_upright else way / axis
    along = (way / axis).real
    if abs((way / axis).imag) < NOTHING:
        return Signed(sign_of(along))
    angle = quantity("", cmath.phase(complex(abs(local.real), abs(local.imag))), "deg")
    return Signed(sign_of(along), ((sin if is_upright else cos)(angle),))


class Equation:
    """The share that each rod's tension and each load has in one equation. Arms become steps under `name`."""

    def __init__(self, sheet: Worksheet, system: System, freedom: Freedom, name: str, centre: str) -> None:
        self.sheet, self.system, self.freedom, self.name = sheet, system, freedom, name
        axis = {1: "X", 1j: "Y"}.get(complex(round(freedom.axis.real, 9), round(freedom.axis.imag, 9)), "U")
        self.heading = f"Σ{axis}" if freedom.axis else f"ΣM_{{{centre}}}"
        self.rods = {rod.number: self._lever(str(rod.number), system.points[rod.at], rod.way) for rod in system.rods}
        self.loads = []
        for load in system.loads:
            size = sheet[f"{'resultant' if load.kind == 'line' else load.kind}.{load.number}"]
            if load.kind == "couple":
                self.loads.append(Signed(0 if freedom.axis else sign_of(load.way.real), (size,)))
            else:
                index = size.symbol.translate(dict.fromkeys(map(ord, "_{}")))
                self.loads.append(self._lever(index, system.middle(load), load.way).times(size))

    def _lever(self, index: str, at: complex, way: complex) -> Signed:
        freedom, size = self.freedom, self.freedom.reach(self.system)
        if freedom.axis:
            return share(way, freedom.axis)
        sign, apart = sign_of(freedom.work(at, way), size), at - freedom.centre
        if not sign:
            return Signed(0)
        parts = [
            share(way, axis).times(Signed(sign * sign_of(distance, size), (quantity("", abs(distance), "m"),)))
            for distance, axis in ((apart.real, 1j), (-apart.imag, 1 + 0j))
        ]
        symbol = f"h{'′' * self.name.startswith('limit')}_{{{index}}}"
        return Signed(sign, (self.sheet.work(f"{self.name}.arm_{index}", symbol, summed(parts), "m"),))


def signed(known: Known) -> Signed:
    """One that is nothing drops out."""
    return Signed(1 if known.value else 0, (known,))
