"""Reads a rigid body on rods from a file."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from graphplan._drawing.settings import SheetSettings
from graphplan._files import units
from graphplan._files.entries import Entry, Table
from graphplan._files.point_names import lettered, point_name
from graphplan._files.rounding import read_rounding
from graphplan._geometry import unit
from graphplan._topics.strength.rods.freedoms import basic_rods, freedoms_of, is_held, is_loaded
from graphplan._topics.strength.rods.model import Load, Material, Rod, System

KEYS = ("supports", "rods", "loads", "material", "materials", "outline", "required_margin", "rounding")
_AREAS = ("area", "diameter", "area_ratio")
_ROD = ("at", "name", "angle", "length", "to", *_AREAS, "material", "heating", "misfit", "gap")
_LOAD = ("at", "name", "from", "to", "force", "moment", "q", "direction")
_SIDES = {1: "allowable_tension", -1: "allowable_compression"}
_MOST_RODS, _MOST_LOADS, _MOST_CORNERS = 6, 8, 20
_WIDEST = 1e7  # the stiffest rod over the softest; beyond it the last digits are lost


def read(top: Table, settings: SheetSettings) -> System:
    rod_tables = [entry.table(*_ROD) for entry in top["rods"].at_most(_MOST_RODS)]
    load_tables = [entry.table(*_LOAD) for entry in top.get("loads", []).at_most(_MOST_LOADS)]
    if not rod_tables:
        raise top["rods"].error("rods.unstable")
    pivots = {point_name(name, one): _pivot(one) for name, one in top.get("supports", {}).named().items()}
    if len(pivots) > 1:
        raise top["supports"].error("rods.two_pivots")
    spots: list[tuple[complex, Table | None]] = [(_place(table["at"]), table) for table in rod_tables]
    for table in load_tables:
        ends = ("from", "to") if table.exactly_one("force", "moment", "q") == "q" else ("at", "at")
        spots += [(_place(table[key]), table) for key in ends]
    points, names = lettered(pivots, spots)
    margin = top["required_margin"].within(1, 100) if "required_margin" in top else None
    materials, apart = _materials(top, margin), not any(key in table for table in rod_tables for key in _AREAS)
    sought = apart or "area_ratio" in rod_tables[0]
    if not apart:
        for table in rod_tables:
            table.exactly_one(*_AREAS)
    rods = [_rod(table, index + 1, names[index], materials, sought) for index, table in enumerate(rod_tables)]
    loads = _loads(load_tables, names[len(rods) :])
    if not sought:
        top.refuse("rounding", beside="area")
    outline = [_place(corner) for corner in top.get("outline", []).at_most(_MOST_CORNERS)]
    rounding = read_rounding(top.get("rounding", "none"), units.AREA)
    system = System(points, next(iter(pivots), ""), rods, loads, outline, sought, apart, margin, rounding, settings)
    _check(top, system)
    if gaps := [table["gap"] for table, rod in zip(rod_tables, rods, strict=True) if rod.gap]:
        _check_gaps(gaps, system)
    return system


def _place(entry: Entry) -> complex:
    return entry.point() if isinstance(entry.raw, list) else complex(entry.quantity(units.LENGTH))


def _pivot(entry: Entry) -> complex:
    table = entry.table("at", "type")
    table.get("type", "pin").choice(("pin",))
    return _place(table["at"])


def _materials(top: Table, margin: float | None) -> dict[str, tuple[Material, Table]]:
    is_one = top.exactly_one("material", "materials") == "material"
    entries = {"": top["material"]} if is_one else top["materials"].named()
    keys = ("E", "expansion", "allowable_stress", *_SIDES.values(), "yield_stress")
    tables = {name: entry.table(*keys) for name, entry in entries.items()}
    needs_yield = bool(margin) or any("yield_stress" in table for table in tables.values())
    needs_allowable = not margin and any(key.startswith("allowable") for table in tables.values() for key in table)
    found = {}
    for name, table in tables.items():
        yielding = table["yield_stress"].positive(units.STRESS) if needs_yield else None
        if any(key in table for key in _SIDES.values()):
            table.refuse("allowable_stress", beside="allowable_tension")
            allowable = {side: table[key].positive(units.STRESS) for side, key in _SIDES.items()}
        elif needs_allowable or "allowable_stress" in table:
            allowable = dict.fromkeys(_SIDES, table["allowable_stress"].positive(units.STRESS))
        else:
            allowable = dict.fromkeys(_SIDES, yielding / margin) if yielding and margin else {}
        expansion = table.get("expansion", 0).positive(units.EXPANSION, or_zero=True)
        found[name] = Material(name, table["E"].positive(units.STRESS), expansion, allowable, yielding), table
    return found


def _rod(table: Table, number: int, at: str, materials: Mapping[str, tuple[Material, Table]], sought: bool) -> Rod:
    if "" in materials:
        table.refuse("material", beside="material = { ... }")
    material, stated = materials["" if "" in materials else table["material"].choice(materials)]
    if table.exactly_one("angle", "to") == "to":
        table.refuse("length", beside="to")
        span = table["to"].point() - _place(table["at"])
        if not span:
            raise table["to"].error("rods.no_length")
    else:
        span = table["angle"].heading() * table["length"].positive(units.LENGTH)
    key = table.at_most_one(*_AREAS) or "area_ratio"
    if (key == "area_ratio") != sought:
        raise table[key].error("rods.mixed_areas")
    if key == "diameter":
        area = math.pi * table[key].positive(units.LENGTH) ** 2 / 4
    else:
        area = table.get(key, 1).within(0.001, 1000) if sought else table[key].positive(units.AREA)
    heating, misfit = table.get("heating", 0).quantity(units.TEMPERATURE), table.get("misfit", 0).quantity(units.LENGTH)
    if heating:
        stated["expansion"].positive(units.EXPANSION)
    gap = table.get("gap", 0).positive(units.LENGTH, or_zero=True)
    for name, size in (("misfit", misfit), ("gap", gap)):
        if abs(size) > 0.1 * abs(span):
            raise table[name].error("rods.too_large")
    return Rod(number, at, unit(span), abs(span), area, material, heating, misfit, gap)


def _loads(tables: Sequence[Table], names: Sequence[str]) -> list[Load]:
    loads: list[Load] = []
    for table, at, end in zip(tables, names[::2], names[1::2], strict=True):
        key = table.exactly_one("force", "moment", "q")
        table.refuse(*(("at", "name") if key == "q" else ("from", "to")), beside=key)
        if key == "moment":
            sense = 1 if table["direction"].choice(("cw", "ccw")) == "ccw" else -1
            load = Load("couple", 0, at, end, table[key].positive(units.MOMENT), sense)
        else:
            kind, dimension = ("force", units.FORCE) if key == "force" else ("line", units.LINE_LOAD)
            load = Load(kind, 0, at, end, table[key].positive(dimension), table["direction"].heading())
        if key == "q" and at == end:
            raise table["to"].error("rods.no_length")
        loads.append(replace(load, number=1 + sum(other.kind == load.kind for other in loads)))
    return loads


def _check(top: Table, system: System) -> None:
    freedoms = freedoms_of(system)
    if not basic_rods(system, freedoms) or not is_held(system, freedoms):
        raise top["rods"].error("rods.unstable")
    if system.sized_apart and len(system.rods) > len(freedoms):
        raise top["rods"].error("rods.no_areas")
    stiffnesses = [rod.material.modulus * rod.area / rod.length for rod in system.rods]
    if max(stiffnesses) > _WIDEST * min(stiffnesses):
        raise top["rods"].error("rods.unlike")
    if not is_loaded(system, freedoms):
        if not any(rod.heating or rod.misfit for rod in system.rods):
            raise top.get("loads", []).error("rods.idle")
        if system.areas_sought:
            raise top["rods"].error("rods.any_area")
    if system.areas_sought and not system.has_allowable:
        raise top["material" if "material" in top else "materials"].error("rods.no_allowable")
    if len(set(system.outline)) == 1:
        raise top["outline"].error("rods.no_length")


def _check_gaps(gaps: Sequence[Entry], system: System) -> None:
    if gaps[1:] or system.areas_sought:
        raise gaps[-1].error("rods.one_gap")
    if not basic_rods(replace(system, rods=[rod for rod in system.rods if not rod.gap]), freedoms_of(system)):
        raise gaps[0].error("rods.loose")
