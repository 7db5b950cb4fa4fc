"""A shaft from a file."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from graphplan._drawing.settings import SheetSettings
from graphplan._files.entries import Entry, Table
from graphplan._files.point_names import lettered, point_name
from graphplan._files.rounding import read_rounding
from graphplan._language.catalogue import Amount
from graphplan._topics.strength.gear_shaft.model import PLANES, GearShaft, ShaftLoad

_MOST_LOADS = 10
_CLOSEST = 1e-3  # of the length, between the bearings
_TURNING = ("torque", "power", "direction")
_WHEEL = (*_TURNING, "type", "diameter", "angle", "weight")
_OWN_KEYS = {
    "gear": (*_WHEEL, "pressure_angle", "helix_angle", "cone_angle", "thrust"),
    "pulley": (*_WHEEL, "tension_ratio"),
    "sprocket": (*_WHEEL, "load_factor"),
    "force": ("force", "direction"),
    "moment": ("moment", "plane", "direction"),
    "torque": _TURNING,
}
# The diameters that are to be expected, as multiples of the shaft's length.
_USUAL_SHAFT = (1 / 1000, 3)
_USUAL_WHEEL = (1 / 300, 30)


def read(top: Table, settings: SheetSettings) -> GearShaft:
    tables = [entry.table() for entry in top["loads"].at_most(_MOST_LOADS)]
    loads = [_load(table) for table in tables]
    speed = top["speed"].number() if any(load.power for load in loads) else None
    if not speed:
        top.refuse("speed", beside="torque")
    supports = _supports(top["supports"])
    _check_torques(top["loads"], loads, speed, is_fixed=len(supports) == 1)
    places, names = _sections(top, supports, tables)
    material = top["material"].table()
    material.at_most_one("allowable_stress", "yield_stress")
    required = top.number_if_any("required_margin")
    shaft = GearShaft(
        places,
        supports=tuple(supports),
        loads=tuple(_numbered(loads, names)),
        speed=speed,
        allowable=material.number_if_any("allowable_stress"),
        yield_stress=material["yield_stress"].number() if required else material.number_if_any("yield_stress"),
        required=required,
        theory=top["theory"].count(),
        diameter=top.number_if_any("diameter"),
        bore_ratio=top["bore_ratio"].number(),
        exact_moduli=top["moduli"].choice() == "exact",
        rounding=read_rounding(top["rounding"]),
    )
    _check_sizing(top, shaft)
    _warn_of_diameters(top, tables, shaft)
    return shaft


def _numbered(loads: Sequence[ShaftLoad], sections: Sequence[str]) -> Iterator[ShaftLoad]:
    wheels = sum(load.is_wheel for load in loads)
    seen = Counter[str]()
    for load, section in zip(loads, sections, strict=True):
        family = "wheel" if load.is_wheel else load.kind
        seen[family] += 1
        yield replace(load, at=section, number=seen[family] if load.is_wheel else wheels + seen[family])


def _load(table: Table) -> ShaftLoad:
    if "type" in table:
        kind = table["type"].choice()
    else:
        key = table.exactly_one("force", "moment", "torque", "power")
        kind = "torque" if key == "power" else key
    table.refuse(*(key for key in table if key not in ("at", "name", *_OWN_KEYS[kind])), beside=kind)
    if kind == "force":
        return ShaftLoad(kind, force=table["force"].number() * table["direction"].heading())
    if kind == "moment":
        planes = {plane.name: plane for plane in PLANES}
        return ShaftLoad(kind, couple=table["moment"].number() * _sense(table), plane=planes[table["plane"].choice()])
    load = _turning(table, kind)
    return _wheel(table, load) if load.is_wheel else load


def _turning(table: Table, kind: str) -> ShaftLoad:
    key = table.exactly_one("torque", "power")
    if table[key].word() == "unknown":
        table.refuse("direction", beside="unknown")
        return ShaftLoad(kind, balances=True)
    signed = table[key].number() * _sense(table)
    return ShaftLoad(kind, power=signed) if key == "power" else ShaftLoad(kind, torque=signed)


def _sense(table: Table) -> int:
    return 1 if table["direction"].choice() == "ccw" else -1


def _wheel(table: Table, load: ShaftLoad) -> ShaftLoad:
    way = table["angle"].heading()
    wheel = replace(
        load,
        diameter=table["diameter"].number(),
        angle=math.atan2(way.imag, way.real) % math.tau,
        weight=table["weight"].number(),
    )
    if wheel.kind == "pulley":
        return replace(wheel, tension_ratio=table["tension_ratio"].number())
    if wheel.kind == "sprocket":
        return replace(wheel, load_factor=table["load_factor"].number())
    if not table.at_most_one("helix_angle", "cone_angle"):
        table.refuse("thrust", beside="helix_angle = 0")
    gear = replace(
        wheel,
        pressure_angle=_acute(table["pressure_angle"], most=45),
        helix_angle=_acute(table["helix_angle"], most=88),
        cone_angle=_acute(table["cone_angle"], most=89),
    )
    if gear.helix_angle or (gear.cone_angle and gear.pressure_angle):
        return replace(gear, thrust=1 if table["thrust"].choice() == "right" else -1)
    return gear


def _acute(entry: Entry, most: int) -> float:
    angle = entry.number()
    if not 0 <= angle <= math.radians(most):
        raise entry.error("problem.not_within", text=entry.text(), least="0°", most=f"{most}°")
    return angle


def _check_torques(entry: Entry, loads: Sequence[ShaftLoad], speed: float | None, *, is_fixed: bool) -> None:
    if not loads:
        raise entry.error("members.no_loads")
    torques = [load.power / speed if speed and load.power else load.torque for load in loads]
    are_balanced = abs(sum(torques)) <= 1e-9 * sum(map(abs, torques))
    unknowns = sum(load.balances for load in loads)
    if unknowns > (0 if is_fixed else 1):
        raise entry.error("gear_shaft.unknown_torques")
    if unknowns and are_balanced:
        raise entry.error("gear_shaft.idle")
    if not (unknowns or is_fixed or are_balanced):
        raise entry.error("gear_shaft.spins", torque=Amount(abs(sum(torques)), "N*m"))


def _supports(entry: Entry) -> dict[str, float]:
    tables = {point_name(name, one): one.table() for name, one in entry.named().items()}
    restraints = sum(2 if table["type"].choice() == "fixed" else 1 for table in tables.values())  # in each plane
    if restraints != 2:
        raise entry.error("gear_shaft.indeterminate" if restraints > 2 else "gear_shaft.unstable")
    return {name: table["at"].number() for name, table in tables.items()}


def _sections(top: Table, supports: Mapping[str, float], loads: Sequence[Table]) -> tuple[dict[str, float], list[str]]:
    """All the sections, and the one of each load."""
    spots = [table["at"].number() for table in loads]
    every = [*supports.values(), *spots]
    length = max(every) - min(every)
    if len(supports) == 1 and not length:
        raise top["supports"].error("gear_shaft.no_length")
    if len(supports) == 2 and (not length or abs(every[0] - every[1]) < _CLOSEST * length):
        raise top["supports"].error("gear_shaft.unstable")
    points, names = lettered(supports, list(zip(spots, loads, strict=True)))
    return {name: at.real for name, at in points.items()}, names


def _check_sizing(top: Table, shaft: GearShaft) -> None:
    if shaft.diameter:
        top.refuse("rounding", beside="diameter")
    elif not shaft.has_limit:
        for key in ("material", "rounding", "moduli", "bore_ratio"):
            if key in top:
                raise top[key].error("gear_shaft.no_allowable")


def _warn_of_diameters(top: Table, tables: Sequence[Table], shaft: GearShaft) -> None:
    length = max(shaft.places.values()) - min(shaft.places.values())
    for table in (table for table in (top, *tables) if "diameter" in table):
        entry = table["diameter"]
        diameter = entry.number()
        least, most = _USUAL_SHAFT if table is top else _USUAL_WHEEL
        shown = Amount(1e3 * diameter, "mm")
        if not least <= diameter / length <= most:
            entry.warn("gear_shaft.warn.diameter", diameter=shown, length=Amount(1e3 * length, "mm"))
        elif table is not top and shaft.diameter and diameter < shaft.diameter:
            entry.warn("gear_shaft.warn.small_wheel", diameter=shown, shaft=Amount(1e3 * shaft.diameter, "mm"))
