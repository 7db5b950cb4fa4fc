"""Which units a file's sheets and note are in."""

import math

from graphplan._files.document import read_units
from graphplan._files.entries import Table
from graphplan._language.units import USUAL_UNITS, UnitSystem, in_si


def own_units(top: Table, sheet: Table) -> UnitSystem:
    stated = read_units(sheet["units"] if "units" in sheet else top["units"])
    force = _named(stated.force, "kN", "lbf", "kip")
    length = _named(stated.length, "ft", "in")
    if length or force in ("lbf", "kip"):
        return UnitSystem("kip" if force == "kip" else "lbf", length or "ft")
    return UnitSystem(force) if force else USUAL_UNITS


def _named(size: float, *units: str) -> str:
    return next((unit for unit in units if math.isclose(size, in_si(unit)[1])), "")
