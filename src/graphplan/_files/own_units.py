"""Which units a file's sheets and note are in: those that it states, or else those that it is typed in."""

from collections.abc import Set

from graphplan._files.document import read_units
from graphplan._files.entries import Table
from graphplan._language.units import USUAL_UNITS, UnitSystem

_METRIC = frozenset({"m", "dm", "cm", "mm", "N", "kN", "MN", "kgf", "tf"})
_CUSTOMARY = frozenset({"ft", "in", "yd", "lb", "lbf", "kip"})


def own_units(top: Table, sheet: Table) -> UnitSystem:
    """Call it once the whole file has been read."""
    stated = sheet["units"] if "units" in sheet else top["units"]
    units = read_units(stated)
    keys = stated.table()
    typed = set() if "units" in sheet else top.entry.source.typed_in
    lengths = {units.length_name} if "length" in keys else typed
    forces = {units.force_name} if "force" in keys else typed
    if units.is_customary or (typed & _CUSTOMARY and not typed & _METRIC):
        return UnitSystem("kip" if "kip" in forces else "lbf", "in" if _only(lengths, "in", "ft", "yd") else "ft")
    # Weights and inertia forces of masses in kg are thought of in newtons.
    return UnitSystem("kN") if _only(forces, "kN", "N", "MN", "kg") else USUAL_UNITS


def _only(typed: Set[str], unit: str, *rivals: str) -> bool:
    return unit in typed and typed.isdisjoint(rivals)
