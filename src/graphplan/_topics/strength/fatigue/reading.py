"""A fatigue problem from a file."""

import itertools

from graphplan._drawing.settings import SheetSettings
from graphplan._files.entries import Entry, Table
from graphplan._files.rounding import read_rounding
from graphplan._language.catalogue import Amount
from graphplan._topics.strength.fatigue.model import Cycle, Shaft, SizeFactors

_LOADS = {"bending": "moment", "axial": "force", "torsion": "moment"}
_MOST_SIZES = 30
_USUAL_STRESS = (1e-4, 100)  # as multiples of the endurance limit
_WIDEST_LIMITS = 20  # a material's greatest limit over its least


def read(top: Table, settings: SheetSettings) -> Shaft:
    material = top["material"].table()
    top.at_most_one("bending", "axial")
    cycles = tuple(_cycle(top, key, material) for key in _LOADS if key in top)
    if not cycles:
        raise top.entry.error("problem.missing_one_of", names=tuple(_LOADS))
    if not any(cycle.tires for cycle in cycles):
        raise top[cycles[0].loading].error("fatigue.steady")
    if len({cycle.given_as == "stress" for cycle in cycles}) > 1:
        raise top["torsion"].error("fatigue.mixed")
    if all("size_factor" in top[cycle.loading].named() for cycle in cycles):
        top.refuse("size_factor", beside=f"{cycles[0].loading}.size_factor")
    shaft = Shaft(
        cycles,
        diameter=top.number_if_any("diameter"),
        yield_stress=material.number_if_any("yield_stress"),
        surface_factor=top["surface_factor"].number(),
        required=top.number_if_any("required_margin"),
        exact_moduli=top["moduli"].choice() == "exact",
        rounding=read_rounding(top["rounding"]),
        place=top.get("required_margin", 1).place,
    )
    if not shaft.has_section:
        top.refuse("diameter", "moduli", "rounding", beside="stress")
    elif "axial" in top and "torsion" in top:
        top["diameter"].number()  # no one formula gives a first size for both
    elif not shaft.diameter and not (shaft.yield_stress and shaft.required):
        raise top.entry.error("fatigue.no_diameter")
    _warn_of_limits(material)
    _warn_of_stresses(top, shaft)
    return shaft


def _cycle(top: Table, loading: str, material: Table) -> Cycle:
    load = _LOADS[loading]
    sizes = (load, f"least_{load}", "stress", "least_stress")
    table = top[loading].table(*sizes, "ratio", "concentration", "sensitivity", "size_factor")
    key = table.exactly_one(load, "stress")
    table.refuse(*(other for other in sizes if not other.endswith(key)), beside=key)
    factors = table["size_factor"] if "size_factor" in table else top["size_factor"]
    if key == "stress" and isinstance(factors.raw, list):
        raise factors.error("fatigue.no_section")
    prefix = "shear_" if loading == "torsion" else ""
    return Cycle(
        loading,
        given_as=key,
        peak=table[key].number(),
        ratio=_ratio(table, key),
        concentration=table["concentration"].number(),
        sensitivity=table["sensitivity"].number(),
        size_factors=_size_factors(factors),
        endurance=material[f"{prefix}endurance_limit"].number(),
        yield_stress=material.number_if_any(f"{prefix}yield_stress"),
    )


def _ratio(cycle: Table, key: str) -> float:
    least = f"least_{key}"
    if cycle.exactly_one("ratio", least) == "ratio":
        return cycle["ratio"].number()
    ratio = cycle[least].number() / cycle[key].number()
    if abs(ratio) > 1:
        raise cycle[least].error("fatigue.least", name=key)
    return ratio


def _size_factors(entry: Entry) -> SizeFactors:
    if not isinstance(entry.raw, list) or not entry.raw:
        return ((0.0, entry.number()),)
    pairs = [item.pair() for item in entry.at_most(_MOST_SIZES)]
    rows = tuple(sorted({size.number(): factor.number() for size, factor in pairs}.items()))
    if any(thicker > thinner for (_, thinner), (_, thicker) in itertools.pairwise(rows)):
        entry.warn("fatigue.warn.rising")
    return rows


def _warn_of_limits(material: Table) -> None:
    limits = {key: material[key].number() for key in material}
    least = min(limits, key=limits.__getitem__)
    greatest = max(limits, key=limits.__getitem__)
    if limits[greatest] > _WIDEST_LIMITS * limits[least]:
        texts = {"text": material[least].text(), "other": material[greatest].text()}
        material[least].warn("fatigue.warn.limits", name=greatest, **texts)


def _warn_of_stresses(top: Table, shaft: Shaft) -> None:
    """A rough estimate is enough to show a slip of units."""
    if shaft.has_section and not shaft.diameter:
        return
    stresses = {cycle: cycle.peak for cycle in shaft.cycles}
    if diameter := shaft.diameter:
        sections = {"axial": 0.8 * diameter**2, "bending": 0.1 * diameter**3, "torsion": 0.2 * diameter**3}
        stresses = {cycle: cycle.peak / sections[cycle.loading] for cycle in shaft.cycles}
    worst = max(shaft.cycles, key=lambda cycle: stresses[cycle] / cycle.endurance)
    least, most = _USUAL_STRESS
    if not least <= stresses[worst] / worst.endurance <= most:
        stress = Amount(float(f"{stresses[worst] / 1e6:.2g}"), "MPa")
        top[worst.loading].warn("fatigue.warn.stress", stress=stress, limit=Amount(worst.endurance / 1e6, "MPa"))
