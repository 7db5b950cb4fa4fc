"""A gear train from a file."""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from graphplan._drawing.settings import SheetSettings
from graphplan._files.alphabets import LOOKALIKES
from graphplan._files.entries import Entry, Table
from graphplan._files.errors import Place, nearest
from graphplan._files.usual import usual_number
from graphplan._geometry import cross
from graphplan._mechanics.gear_trains import Train, Wheel
from graphplan._methods.gear_trains.order import order_of
from graphplan._methods.gear_trains.placement import placed, with_sizes
from graphplan._methods.gear_trains.structure import check_mobility
from graphplan._solvers.gear_trains import is_determinate
from graphplan._topics.kinematics.planetary_train.model import Bevel, Cone

_MOST_WHEELS = 16
_MOST_CARRIERS = 4
_MOST_BEVELS = 4  # central wheels
_WIDEST_SIZES = 1000  # the largest radius over the smallest


def read(top: Table, settings: SheetSettings) -> Train | Bevel:
    tables = _tables(top["wheels"])
    carried = {name: _carrier(table["carrier"], tables) for name, table in tables.items() if "carrier" in table}
    members = [*tables, *dict.fromkeys(carried.values())]
    if len(members) - len(tables) > _MOST_CARRIERS:
        raise top["wheels"].error("problem.too_many", count=len(members) - len(tables), limit=_MOST_CARRIERS)
    pairs = _pairs(tables, "meshes", tables)
    if not 0 < len(pairs) <= _MOST_WHEELS:
        raise top["wheels"].error("planetary.mesh_count", limit=_MOST_WHEELS)
    links = _groups(members, _pairs(tables, "joined", members))
    planes = _groups(tables, pairs)
    wheels, free_planes = _wheels(top, tables, planes)
    train = Train(wheels, pairs, links, _carriers(tables, carried, links), top["wheels"].place)
    _check_meshes(train, tables)
    if top["bevel"].flag():
        return _bevel(_with_motion(_as_bevel(train, top["bevel"]), top), top["speeds"].place)
    train = with_sizes(train, free_planes)
    _check_sizes(train)
    train = _with_motion(placed(train), top)
    check_mobility(train, top["speeds"].place)
    if not is_determinate(train):
        raise top["speeds"].error("planetary.dependent")
    order_of(train)  # refuses a train whose picture cannot be drawn
    return train


def _check_sizes(train: Train) -> None:
    smallest = min(train.wheels.values(), key=lambda wheel: wheel.radius)
    if train.largest > _WIDEST_SIZES * smallest.radius:
        raise smallest.place.error("planetary.too_small", name=smallest.name, limit=_WIDEST_SIZES)


def _as_bevel(train: Train, entry: Entry) -> Train:
    """One planet, and central wheels that each mesh once with it and with nothing else."""
    central = [wheel for wheel in train.wheels.values() if not train.carrier(wheel)]
    is_one_stage = len(train.carriers) == 1 and len(train.members) == len(central) + 2
    is_plain = all(bool(train.carrier(mesh.first)) != bool(train.carrier(mesh.second)) for mesh in train.meshes)
    has_rings = any(wheel.is_internal for wheel in train.wheels.values())
    if not (is_one_stage and is_plain and 2 <= len(central) == len(train.meshes) <= _MOST_BEVELS) or has_rings:
        raise entry.error("planetary.not_bevel", limit=_MOST_BEVELS)
    for wheel in train.wheels.values():
        if not wheel.radius:
            raise wheel.place.error("planetary.no_size", name=wheel.name)
    _check_sizes(train)
    return replace(train, is_bevel=True)


def _bevel(train: Train, of_speeds: Place) -> Bevel:
    ((planet, carrier),) = train.carriers.items()
    position = list(train.wheels).index
    cones: dict[str, Cone] = {}
    for letter, mesh in zip("ABCD", train.meshes, strict=False):
        wheel, other = sorted(mesh.wheels, key=lambda one: bool(train.carrier(one)))
        side = -1 if position(wheel.name) < position(planet) else 1
        for twin in (one for one in cones.values() if one.planet is other):
            if twin.side == side or not math.isclose(twin.wheel.radius, wheel.radius):
                raise wheel.place.error("planetary.unlike_bevels", first=twin.wheel.name, second=wheel.name)
        cones[wheel.name] = Cone(wheel, other, side, letter)
    bevel = Bevel(train, cones, planet, carrier)
    if planet in (train.links.get(member) for member in (*train.speeds, train.input, train.output)):
        raise of_speeds.error("planetary.bevel_planet", name=planet)
    check_mobility(train, of_speeds)
    if len(train.speeds) != 2 or abs(cross(*map(bevel.relative_axis, train.speeds))) < 1e-6:
        raise of_speeds.error("planetary.dependent")
    return bevel


def _spelt(text: str) -> str:
    return re.sub("['’′`]", "′", text.strip().translate(LOOKALIKES))


def _checked(text: str, entry: Entry) -> str:
    if not re.fullmatch("[A-NR-Za-oq-z0-9]{1,3}′{0,2}", _spelt(text)):
        raise entry.error("planetary.bad_name", name=text)
    return _spelt(text)


def _tables(entry: Entry) -> dict[str, Table]:
    tables: dict[str, Table] = {}
    for typed, item in entry.named(_MOST_WHEELS).items():
        name = _checked(typed, item)
        if name in tables:
            raise item.error("problem.twice", name=name)
        tables[name] = item.table()
    return tables


def _carrier(entry: Entry, wheels: Collection[str]) -> str:
    name = _checked(entry.text(), entry)
    if name in wheels:
        raise entry.error("planetary.wheel_as_carrier", name=name)
    return name


def _member(entry: Entry, known: Collection[str], typed: str = "") -> str:
    name = _spelt(typed or entry.text())
    if name not in known:
        raise entry.error("problem.unknown_word", word=name, hint=nearest("", known))
    return name


def _pairs(tables: Mapping[str, Table], key: str, known: Collection[str]) -> tuple[tuple[str, str], ...]:
    """Each pair once, whichever of the two names the other, in the order of the file."""
    order = list(known).index
    named = (
        sorted((name, _member(item, known)), key=order)
        for name, table in tables.items()
        for item in table[key].at_most(_MOST_WHEELS)
    )
    return tuple(dict.fromkeys((first, second) for first, second in named))


def _groups(names: Iterable[str], pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """For each name, the first of those that the pairs connect it with."""
    groups = {name: name for name in names}
    for pair in pairs:
        kept, lost = sorted((groups[name] for name in pair), key=list(groups).index)
        groups = {name: kept if group == lost else group for name, group in groups.items()}
    return groups


def _carriers(tables: Mapping[str, Table], carried: Mapping[str, str], links: Mapping[str, str]) -> dict[str, str]:
    carriers: dict[str, str] = {}
    planets = {links[name] for name in carried}
    for name, carrier in carried.items():
        if carriers.setdefault(links[name], carrier) != carrier or links[carrier] in planets:
            raise tables[name]["carrier"].error("planetary.two_carriers", name=name)
    return carriers


def _wheels(top: Table, tables: Mapping[str, Table], planes: Mapping[str, str]) -> tuple[dict[str, Wheel], set[int]]:
    """Also the planes whose module no wheel states, so that it may be fitted."""
    if not any("teeth" in table for table in tables.values()):
        top.refuse("module", beside="radius")
    usual = _module(top["module"])
    wheels: dict[str, Wheel] = {}
    free = set()
    for plane, first in enumerate(dict.fromkeys(planes.values())):
        alike = {name: table for name, table in tables.items() if planes[name] == first}
        if len(alike) == 1:
            raise alike[first].entry.error("planetary.idle", name=first)
        stated = [table["module"] for table in alike.values() if "module" in table]
        module = _module(stated[0]) if stated else usual
        if odd := [one for one in stated if not math.isclose(one.number(), module)]:
            raise odd[0].error("planetary.unlike", names=list(alike))
        wheels |= {name: _wheel(name, table, plane, module) for name, table in alike.items()}
        by_teeth = {bool(wheels[name].teeth) for name in alike if wheels[name].radius}
        if len(by_teeth) > 1:
            raise alike[first].entry.error("planetary.unlike", names=list(alike))
        if True in by_teeth and not stated:
            free.add(plane)
    return {name: wheels[name] for name in tables}, free


def _module(entry: Entry) -> float:
    return usual_number(entry, least=0.05, most=100, unit="mm")


def _wheel(name: str, table: Table, plane: int, module: float) -> Wheel:
    """One with no size has a radius of 0 until that is found."""
    key = table.at_most_one("radius", "diameter", "teeth")
    wheel = Wheel(name, 0.0, table["internal"].flag(), plane, table.entry.place)
    if key == "teeth":
        teeth = table["teeth"].count()
        return replace(wheel, radius=module * teeth / 2, teeth=teeth, module=module)
    table.refuse("module", beside=key or "radius")
    if key is None:
        return wheel
    size = usual_number(table[key], least=0.001, most=15, unit="m")
    return replace(wheel, radius=size / 2 if key == "diameter" else size)


def _check_meshes(train: Train, tables: Mapping[str, Table]) -> None:
    for mesh in train.meshes:
        first, second = mesh.wheels
        holders = {train.carrier(first), train.carrier(second)} - {""}
        links = {train.links[first.name], train.links[second.name]}
        is_locked = len(links) == 1 or any(train.links[holder] in links for holder in holders)
        if is_locked or len(holders) > 1 or (first.is_internal and second.is_internal):
            raise tables[second.name].entry.error("planetary.bad_mesh", first=first.name, second=second.name)


def _with_motion(train: Train, top: Table) -> Train:
    given = [(_member(entry, train.links, typed), entry) for typed, entry in top["speeds"].named().items()]
    fixed = [(_member(entry, train.links), entry) for entry in top["fixed"].at_most(_MOST_WHEELS)]
    speeds: dict[str, float] = {}
    for index, (name, entry) in enumerate(given + fixed):
        if any(train.links[other] == train.links[name] for other in speeds):
            raise entry.error("planetary.speed_twice", name=name)
        speeds[name] = entry.number() if index < len(given) else 0.0
    driven = [name for name, speed in speeds.items() if speed]
    if not driven:
        raise top["speeds"].error("planetary.at_rest")
    output = _member(top["output"], train.links) if "output" in top or "input" in top else ""
    start = _member(top["input"], train.links) if "input" in top else driven[0]
    return replace(train, speeds=speeds, input=start, output=output)
