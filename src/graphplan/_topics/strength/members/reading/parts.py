"""Reads what a member is made of: materials, sections and the lengths between its steps."""

import math
import re
from dataclasses import dataclass, replace

from graphplan._files import units
from graphplan._files.entries import Entry, Table
from graphplan._mechanics.profiles import read_profile
from graphplan._topics.strength.members import sections
from graphplan._topics.strength.members.model import Material
from graphplan._topics.strength.members.sections import Section

MAX_STEPS = 100
_STRESSES = ("allowable_stress", "allowable_tension", "allowable_compression")
_LIMITS = {
    "allowable_stress": ("sigma", units.STRESS),
    "allowable_tension": ("tension", units.STRESS),
    "allowable_compression": ("compression", units.STRESS),
    "allowable_shear": ("tau", units.STRESS),
    "allowable_twist": ("theta", units.TWIST),
    "allowable_angle": ("phi", units.ANGLE),
    "allowable_displacement": ("u", units.LENGTH),
}
_MATERIAL_KEYS = {
    "bar": ("E", *_STRESSES, "allowable_displacement", "expansion", "density", "unit_weight"),
    "shaft": ("G", "E", "poisson", "allowable_shear", "allowable_twist", "allowable_angle"),
    "beam": ("E", *_STRESSES, "allowable_shear", "allowable_deflection", "density", "unit_weight"),
}
_SHAPE_KEYS = ("diameter", "inner_diameter", "width", "height", "side")
_PROPERTIES = {
    "bar": {"area": ("area", units.AREA)},
    "shaft": {"J": ("torsion_inertia", units.SECOND_MOMENT), "W": ("torsion_modulus", units.SECTION_MODULUS)},
    "beam": {
        "I": ("inertia", units.SECOND_MOMENT),
        "W": ("modulus", units.SECTION_MODULUS),
        "area": ("area", units.AREA),
        "EI": ("rigidity", units.STIFFNESS),
    },
}
_OWNERS = {"inner_diameter": "diameter", "height": "width", "count": "profile", "held_sideways": "parts"}
_BUILT_UP_KEYS = ("parts", "held_sideways")


@dataclass(frozen=True)
class Part:
    """A length of one section and material, as the file lists it."""

    end: float
    section: Section
    material: Material
    heating: float
    entry: Entry
    material_entry: Entry


def read_parts(kind: str, top: Table) -> list[Part]:
    section_keys = (*_PROPERTIES[kind], *_SHAPE_KEYS, *(() if kind == "shaft" else ("profile", "count")))
    section_keys += _BUILT_UP_KEYS if kind == "beam" else ()
    common = _section(kind, top.get("section", {}).table(*section_keys))
    for name, entry in top.get("materials", {}).named().items():
        _material(kind, top, entry, name)
    if "segments" not in top:
        top.exactly_one("length", "segments")
        return [_part(kind, top, top, _length(top["length"]), common)]
    parts: list[Part] = []
    for entry in top["segments"].at_most(MAX_STEPS):
        table = entry.table("length", "material", *section_keys, *(("heating",) if kind == "bar" else ()))
        section = _section(kind, table)
        end = (parts[-1].end if parts else 0.0) + _length(table["length"])
        parts.append(_part(kind, top, table, end, common if section == Section() else section))
    if not parts:
        raise top["segments"].error("members.zero_length")
    if "length" in top and not math.isclose(_length(top["length"]), parts[-1].end, rel_tol=1e-9):
        raise top["length"].error("members.lengths_differ", total=parts[-1].end)
    return parts


def _length(entry: Entry) -> float:
    length = entry.quantity(units.LENGTH)
    if length <= 0:
        raise entry.error("members.zero_length")
    return length


def _part(kind: str, top: Table, table: Table, end: float, section: Section) -> Part:
    entry, name = table["material"] if "material" in table else top.get("material", {}), ""
    if isinstance(entry.raw, str):
        named = top.get("materials", {}).named()
        if not named:
            raise entry.error("members.unknown_material", name=entry.text())
        name = entry.choice(named)
        entry = named[name]
    heating = (table if "heating" in table else top).get("heating", 0).quantity(units.TEMPERATURE)
    place = top.get("section", {}) if table is top else table.entry
    return Part(end, section, _material(kind, top, entry, name), heating, place, entry)


def _material(kind: str, top: Table, entry: Entry, name: str) -> Material:
    table = entry.table(*_MATERIAL_KEYS[kind])

    def stated(key: str, dimension: units.Dimension) -> float:
        return table[key].positive(dimension) if key in table else 0.0

    limits = {limit: stated(key, dimension) for key, (limit, dimension) in _LIMITS.items() if key in table}
    for limit, other in (("tension", "compression"), ("compression", "tension")):
        if other in limits and limit not in limits and "sigma" not in limits:
            raise entry.error("problem.missing_key", name=f"allowable_{limit}")
    if "allowable_deflection" in table:
        limits |= _deflection_limit(table["allowable_deflection"])
    table.at_most_one("density", "unit_weight")
    gravity = top.get("gravity", "9.81 m/s2").positive(units.ACCELERATION)
    weight = stated("unit_weight", units.UNIT_WEIGHT) or stated("density", units.DENSITY) * gravity
    modulus = _shear_modulus(table) if kind == "shaft" else stated("E", units.STRESS)
    return Material(name, modulus, stated("expansion", units.EXPANSION), weight, limits)


def _deflection_limit(entry: Entry) -> dict[str, float]:
    """A length, or a fraction such as "1/300", which is a share of the span."""
    if re.fullmatch(r"1\s*/[^/]+", entry.text()) and entry.evaluated().bare:
        return {"span_share": entry.positive(units.NUMBER)}
    return {"w": entry.positive(units.LENGTH)}


def _shear_modulus(table: Table) -> float:
    if "G" in table:
        table.refuse("poisson", beside="G")
        return table["G"].positive(units.STRESS)
    if "E" not in table and "poisson" not in table:
        return 0.0
    if "E" not in table or "poisson" not in table:
        raise table.entry.error("members.no_shear_modulus")
    poisson = table["poisson"].quantity(units.NUMBER)
    if not 0 <= poisson <= 0.5:
        raise table["poisson"].error("problem.not_within", text=table["poisson"].text(), least=0, most=0.5)
    return table["E"].positive(units.STRESS) / (2 * (1 + poisson))


def _section(kind: str, table: Table) -> Section:
    shape = table.at_most_one("diameter", "width", "side", "profile", "parts")
    for key, owner in _OWNERS.items():
        if key in table and shape != owner:
            raise table.entry.error("problem.missing_key", name=owner)
    if shape is None:
        table.at_most_one("I", "EI")
        section = Section()
        for key, (name, dimension) in _PROPERTIES[kind].items():
            if key in table:
                section = replace(section, **{name: table[key].positive(dimension)})  # type: ignore[arg-type]
        return section
    table.refuse(*_PROPERTIES[kind], beside=shape)
    if shape == "profile":
        shape, row = read_profile(table["profile"], ("I-beam", "channel"))
        return sections.profile(shape, row, table.get("count", 1).integer(1, 8))
    if shape == "parts":
        return _built_up(table)
    size = table[shape].positive(units.LENGTH)
    if shape != "diameter":
        return sections.rectangle(size, size if shape == "side" else table["height"].positive(units.LENGTH))
    bore = table.get("inner_diameter", 0).positive(units.LENGTH, or_zero=True)
    if bore >= size * (1 - 1e-9):
        raise table["inner_diameter"].error("members.no_wall")
    return sections.circle(size, bore)


def _built_up(table: Table) -> Section:
    # Imported here, so that a plain beam starts without shapely.
    from graphplan._methods.sections.bending import Bending
    from graphplan._methods.sections.built_up import read_built_up

    return sections.built_up(Bending(read_built_up(table["parts"]), table.get("held_sideways", False).flag()))
