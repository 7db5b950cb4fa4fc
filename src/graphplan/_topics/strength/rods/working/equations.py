"""Equations of equilibrium in letters, one for each way in which the body can move."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphplan._language.markup import plain, symbol
from graphplan._mechanics.loads import Couple
from graphplan._methods.determinants import Signed, summed
from graphplan._methods.equilibrium import projected
from graphplan._topics.strength.rods.model import System
from graphplan._topics.strength.rods.working.freedoms import NOTHING, Freedom, concentrated
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.sheet import Worksheet, quantity


@dataclass(frozen=True)
class Balance:
    """`rods` has what multiplies each rod's tension, by its number, and `loads` the loads' whole terms."""

    heading: str
    rods: Mapping[int, Signed]
    loads: Sequence[Signed]


def sign_of(value: float, size: float = 1.0) -> int:
    if abs(value) <= NOTHING * size:
        return 0
    return 1 if value > 0 else -1


def signed(known: Known) -> Signed:
    """One that is nothing drops out."""
    return Signed(1 if known.value else 0, (known,))


def balance_of(
    sheet: Worksheet, system: System, freedom: Freedom, centre: str, steps: str = "forces", arm: str = "h"
) -> Balance:
    """A turn is about the point `centre`. Its arms become steps under `steps`, with the letter `arm`."""

    def lever(index: str, at: complex, way: complex) -> Signed:
        if freedom.axis:
            return _share(way, freedom.axis)
        size = freedom.reach(system)
        sign = sign_of(freedom.work(at, way), size)
        if not sign:
            return Signed(0)
        ray = at - freedom.centre
        parts = [
            _share(way, axis).times(Signed(sign * sign_of(distance, size), (quantity("", abs(distance), "m"),)))
            for distance, axis in ((ray.real, 1j), (-ray.imag, 1 + 0j))
        ]
        return Signed(sign, (sheet.work(f"{steps}.arm_{index}", symbol(arm, index), summed(parts), "m"),))

    rods = {rod.number: lever(str(rod.number), system.points[rod.at], rod.way) for rod in system.rods}
    loads = []
    for load in map(concentrated, system.loads):
        if isinstance(load, Couple):
            loads.append(Signed(0 if freedom.axis else load.sense, (sheet[load.name],)))
        else:
            index = plain(load.symbol).replace("_", "")
            loads.append(lever(index, load.at, load.way).times(sheet[load.name]))
    return Balance(_heading(freedom, centre), rods, loads)


def _heading(freedom: Freedom, centre: str) -> str:
    if not freedom.axis:
        return symbol("ΣM", centre)
    along = (name for name, axis in (("ΣX", 1), ("ΣY", 1j)) if abs(freedom.axis - axis) < NOTHING)
    return next(along, "ΣU")


def _share(way: complex, axis: complex) -> Signed:
    """Of a force along an axis. An angle is measured from the level if the axis is upright, and else from the axis."""
    if abs(axis.real) < NOTHING:
        shares = projected("", way * math.copysign(1, axis.imag), "y")
    else:
        shares = projected("", way / axis, "x")
    return shares[0].coefficient if shares else Signed(0)
