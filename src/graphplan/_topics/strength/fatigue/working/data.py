"""The given data, as the first steps of the worksheet."""

from graphplan._language.catalogue import say
from graphplan._topics.strength.fatigue.model import Shaft
from graphplan._worksheet.sheet import Worksheet

_LOADS = {"bending": ("M", "N*m"), "axial": ("P", "kN"), "torsion": ("T", "N*m")}


def give(sheet: Worksheet, shaft: Shaft) -> None:
    for cycle in shaft.cycles:
        name, letter = cycle.name, cycle.letter
        load, shown = _LOADS[cycle.loading] if shaft.has_section else (f"{letter}_{{max}}", "MPa")
        for key, symbol, value, unit in (
            (cycle.given_as, load, cycle.peak, shown),
            ("ratio", f"R_{{{letter}}}", cycle.ratio, ""),
            ("endurance", f"{letter}_{{−1}}", cycle.endurance, "MPa"),
            ("concentration", f"K_{{{letter}}}", cycle.concentration, ""),
            ("sensitivity", f"ψ_{{{letter}}}", cycle.sensitivity, ""),
        ):
            what = say(f"fatigue.given.{key}", loading=say(f"fatigue.under.{cycle.loading}"))
            sheet.given(f"{name}.{key}", symbol, value, unit, what)
    last = shaft.cycles[-1]
    for key, symbol, stated, unit in (
        ("yield_stress", "σ_{T}", shaft.yield_stress, "MPa"),
        ("shear_yield_stress", "τ_{T}", last.yield_stress if last.is_shear else None, "MPa"),
        ("surface_factor", "β", shaft.surface_factor, ""),
        ("required", "[n]", shaft.required, ""),
        ("d", "d", shaft.diameter, "mm"),
    ):
        if stated:
            sheet.given(key, symbol, stated, unit, say(f"fatigue.given.{key}"))
