"""The shaft, its wheels and its loads, as read from a file."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from graphplan._drawing.settings import SheetSettings
from graphplan._files import units
from graphplan._files.entries import Entry, Table
from graphplan._files.point_names import lettered, point_name
from graphplan._files.rounding import Rounding, read_rounding
from graphplan._topics.strength.gear_shaft.shaft import PLANES, VERTICAL, Plane

KEYS = (
    *("supports", "loads", "speed", "material", "required_margin"),
    *("theory", "diameter", "bore_ratio", "moduli", "rounding"),
)
_MOST_LOADS = 10
_TURNING = ("torque", "power", "direction")
_WHEEL = (*_TURNING, "type", "diameter", "angle", "weight")
_LOAD_KEYS = {
    "gear": (*_WHEEL, "pressure_angle", "helix_angle", "cone_angle", "thrust"),
    "pulley": (*_WHEEL, "tension_ratio"),
    "sprocket": (*_WHEEL, "load_factor"),
    "force": ("force", "direction"),
    "moment": ("moment", "plane", "direction"),
    "torque": _TURNING,
}
_ANY_KEY = tuple(dict.fromkeys(key for keys in _LOAD_KEYS.values() for key in keys))
_CLOSEST = 1e-3  # of the length, between the bearings


@dataclass(frozen=True)
class Load:
    """`torque` is counter-clockwise from the right end, or None if it balances the others. `thrust` is +1 to the right.

    `angle` leads to a gear's mesh, or the way that a belt or a chain pulls. Wheels are numbered from 1, and each
    other kind of load goes on from the last of them.
    """

    kind: str
    at: str = ""
    number: int = 0
    force: complex = 0j
    couple: float = 0.0
    plane: Plane = VERTICAL
    torque: float | None = 0.0
    power: float = 0.0
    diameter: float = 0.0
    angle: float = 0.0
    weight: float = 0.0
    pressure_angle: float = 0.0
    helix_angle: float = 0.0
    cone_angle: float = 0.0
    thrust: int = 0
    tension_ratio: float = 2.0
    load_factor: float = 1.0


@dataclass(frozen=True)
class Problem:
    """`places` holds the sections from left to right."""

    places: Mapping[str, float]
    supports: tuple[str, ...]
    loads: tuple[Load, ...]
    speed: float
    allowable: float | None
    yield_stress: float | None
    required: float | None
    theory: int
    diameter: float | None
    bore_ratio: float
    exact_moduli: bool
    rounding: Rounding
    settings: SheetSettings


def read(top: Table, settings: SheetSettings) -> Problem:
    tables = [entry.table("at", "name", *_ANY_KEY) for entry in top["loads"].at_most(_MOST_LOADS)]
    speed = (
        top["speed"].positive(units.ANGULAR_SPEED) if any(_has_power(one) for one in tables) or "speed" in top else 0
    )
    loads, supports = [_load(table, speed) for table in tables], _supports(top["supports"])
    if not any(load.power for load in loads):
        top.refuse("speed", beside="torque")
    _check_torques(top["loads"], loads, is_held=len(supports) == 1)
    places, names = _sections(top, supports, tables)
    material = top.get("material", {}).table("allowable_stress", "yield_stress")
    key = material.at_most_one("allowable_stress", "yield_stress")
    stress = material[key].positive(units.STRESS) if key else None
    required = top["required_margin"].within(1, 100) if "required_margin" in top else None
    allowable = material["yield_stress"].positive(units.STRESS) / required if required else None
    allowable = stress if key == "allowable_stress" else allowable
    if "diameter" in top:
        top.refuse("rounding", beside="diameter")
    elif not allowable and (
        asked := [name for name in ("material", "rounding", "moduli", "bore_ratio") if name in top]
    ):
        raise top[asked[0]].error("gear_shaft.no_allowable")
    return Problem(
        places,
        tuple(supports),
        tuple(_numbered(loads, names)),
        speed,
        allowable,
        stress if key == "yield_stress" else None,
        required,
        top.get("theory", 3).integer(3, 4),
        top["diameter"].positive(units.LENGTH) if "diameter" in top else None,
        top.get("bore_ratio", 0).within(0, 0.98),
        top.get("moduli", "exact").choice(("exact", "approximate")) == "exact",
        read_rounding(top.get("rounding", "Ra40")),
        settings,
    )


def _numbered(loads: Sequence[Load], sections: Sequence[str]) -> Iterator[Load]:
    wheels = sum(bool(load.diameter) for load in loads)
    for index, (load, section) in enumerate(zip(loads, sections, strict=True), 1):
        alike = sum(bool(other.diameter) if load.diameter else other.kind == load.kind for other in loads[:index])
        yield replace(load, at=section, number=alike if load.diameter else wheels + alike)


def _has_power(table: Table) -> bool:
    return "power" in table and table["power"].word() != "unknown"


def _load(table: Table, speed: float) -> Load:
    if "type" in table:
        kind = table["type"].choice(("gear", "pulley", "sprocket"))
    else:
        kind = table.exactly_one("force", "moment", "torque", "power").replace("power", "torque")
    table.refuse(*(key for key in _ANY_KEY if key not in _LOAD_KEYS[kind]), beside=kind)
    if kind == "force":
        return Load(kind, force=table["force"].positive(units.FORCE) * table["direction"].heading())
    if kind == "moment":
        planes = {plane.name: plane for plane in PLANES}
        couple = table["moment"].positive(units.MOMENT) * _sense(table)
        return Load(kind, couple=couple, plane=planes[table["plane"].choice(planes)])
    key = table.exactly_one("torque", "power")
    if table[key].word() == "unknown":
        table.refuse("direction", beside="unknown")
        load = Load(kind, torque=None)
    elif key == "power":
        power = table[key].positive(units.POWER)
        load = Load(kind, torque=power / speed * _sense(table), power=power)
    else:
        load = Load(kind, torque=table[key].positive(units.MOMENT) * _sense(table))
    return load if kind == "torque" else _wheel(table, load)


def _sense(table: Table) -> int:
    return 1 if table["direction"].choice(("cw", "ccw")) == "ccw" else -1


def _wheel(table: Table, load: Load) -> Load:
    way = table["angle"].heading()
    load = replace(
        load,
        diameter=table["diameter"].positive(units.LENGTH),
        angle=math.atan2(way.imag, way.real) % math.tau,
        weight=table.get("weight", 0).positive(units.FORCE, or_zero=True),
        tension_ratio=table.get("tension_ratio", 2).within(1.01, 100),
        load_factor=table.get("load_factor", 1).within(1, 10),
    )
    if load.kind != "gear":
        return load
    table.at_most_one("helix_angle", "cone_angle")
    pressure, helix, cone = (
        _acute(table.get(key, usual), most)
        for key, usual, most in (("pressure_angle", 20, 45), ("helix_angle", 0, 88), ("cone_angle", 0, 89))
    )
    if "helix_angle" not in table and "cone_angle" not in table:
        table.refuse("thrust", beside="helix_angle = 0")
    thrust = (1 if table["thrust"].choice(("left", "right")) == "right" else -1) if helix or cone * pressure else 0
    return replace(load, pressure_angle=pressure, helix_angle=helix, cone_angle=cone, thrust=thrust)


def _acute(entry: Entry, most: int) -> float:
    angle = entry.quantity(units.ANGLE)
    if not 0 <= angle <= math.radians(most):
        raise entry.error("problem.not_within", text=entry.text(), least="0°", most=f"{most}°")
    return angle


def _check_torques(entry: Entry, loads: Sequence[Load], *, is_held: bool) -> None:
    unknowns, torques = sum(load.torque is None for load in loads), [load.torque or 0.0 for load in loads]
    balance = abs(sum(torques)) <= 1e-9 * sum(map(abs, torques))
    if not loads:
        raise entry.error("members.no_loads")
    if unknowns + is_held > 1:
        raise entry.error("gear_shaft.unknown_torques")
    if unknowns and balance:
        raise entry.error("gear_shaft.idle")
    if not (unknowns or is_held or balance):
        raise entry.error("gear_shaft.spins", torque=abs(sum(torques)))


def _supports(entry: Entry) -> dict[str, float]:
    tables = {point_name(name, one): one.table("at", "type") for name, one in entry.named().items()}
    walls = [table.get("type", "bearing").choice(("bearing", "fixed")) == "fixed" for table in tables.values()]
    if (held := len(walls) + sum(walls)) != 2:
        raise entry.error("gear_shaft.indeterminate" if held > 2 else "gear_shaft.unstable")
    return {name: table["at"].positive(units.LENGTH, or_zero=True) for name, table in tables.items()}


def _sections(top: Table, supports: Mapping[str, float], loads: Sequence[Table]) -> tuple[dict[str, float], list[str]]:
    """All the sections, and the one of each load."""
    spots = [table["at"].positive(units.LENGTH, or_zero=True) for table in loads]
    every = [*supports.values(), *spots]
    length = max(every) - min(every)
    if not length or (len(supports) > 1 and abs(every[0] - every[1]) < _CLOSEST * length):
        raise top["supports"].error("gear_shaft.unstable" if len(supports) > 1 else "gear_shaft.no_length")
    points, names = lettered(supports, list(zip(spots, loads, strict=True)))
    return {name: at.real for name, at in points.items()}, names
