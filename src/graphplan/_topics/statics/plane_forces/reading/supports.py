"""Supports, contacts and hinges, each with its unknown reactions."""

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphplan._files import units
from graphplan._files.entries import LOOKALIKES, Entry, Table
from graphplan._language.markup import indexed, symbol
from graphplan._topics.statics.plane_forces.model.geometry import AXES, Vec, X, Y, Z, crossed, length, raised
from graphplan._topics.statics.plane_forces.model.structure import LINKS, Action, Constraint
from graphplan._topics.statics.plane_forces.reading.space import Space

UNKNOWN = ("unknown", "?")
MOST_SUPPORTS = 18
MOST_ROUGH = 4
_AIMED = ("direction", "slope")
_IN_PLANE = {
    "pin": (),
    "roller": _AIMED,
    "fixed": (),
    "sliding": (*_AIMED, "friction"),
    "double sliding": (),
    "rope": ("direction", "to"),
    "rod": ("direction", "to"),
    "surface": (*_AIMED, "friction", "rolling"),
    "corner": ("direction", "friction"),
}
_IN_SPACE = {
    "ball": (),
    "thrust": ("axis",),
    "bearing": ("axis",),
    "fixed": (),
    "rope": ("direction", "to"),
    "rod": ("direction", "to"),
    "surface": ("direction",),
}
_OPTIONS = ("direction", "slope", "friction", "rolling", "to", "axis")
_CLAMPS = ("fixed", "sliding", "double sliding")
_LETTERS = {"rope": "T", "rod": "S", "surface": "N", "corner": "N"}


def is_word(entry: Entry, words: Sequence[str]) -> bool:
    return isinstance(entry.raw, str) and entry.word() in words and entry.text() not in entry.source.given


def read_supports(entry: Entry, space: Space, friction_index: str) -> list[Constraint]:
    named: dict[str, Entry] = {}
    for typed, one in entry.named(MOST_SUPPORTS).items():
        name = typed.strip().upper().translate(LOOKALIKES)
        if not re.fullmatch(r"[A-Z][0-9]{0,3}|[0-9]{1,2}", name):
            raise one.error("bodies.bad_name", name=typed)
        if named.setdefault(name, one) is not one:
            raise one.error("problem.twice", name=typed)
    supports = [_support(name, one, space, friction_index) for name, one in named.items()]
    if (rough := sum(one.is_rough for one in supports)) > MOST_ROUGH:
        raise entry.error("bodies.too_rough", count=rough, limit=MOST_ROUGH)
    return [*supports, *_hinges(space, supports)]


def _support(name: str, entry: Entry, space: Space, friction_index: str) -> Constraint:
    shared = ("type", "at") if space.in_space else ("type", "at", "body", "against")
    table = Table(entry, {"type": entry}) if isinstance(entry.raw, str) else entry.table(*shared, *_OPTIONS)
    types = _IN_SPACE if space.in_space else _IN_PLANE
    kind = table["type"].choice(types)
    table.refuse(*(key for key in _OPTIONS if key not in types[kind]), beside=kind)
    point = space.name(table.get("at", name) if name in space.points else table["at"])
    body, against = _bodies(table, kind, point, space)
    at = space.points[point]
    end = space.point(table["to"]) if "to" in table else None
    support = Constraint(name, kind, body, at, X, (), name, against, end)
    support = replace(support, way=_way(table, support, space))
    own_symbol = name not in space.points and not name.isdigit()
    parts = _parts(support, space.in_space, indexed(name) if own_symbol else symbol(_LETTERS.get(kind, "R"), name))
    support = replace(support, parts=parts)
    return _roughened(support, table, friction_index) if "friction" in table or "rolling" in table else support


def _roughened(support: Constraint, table: Table, friction_index: str) -> Constraint:
    name = support.name
    parts = support.parts
    friction = None if is_word(table["friction"], (*UNKNOWN, "least")) else table["friction"].within(0, 10)
    if friction == 0:
        table.refuse("rolling", beside="friction = 0")
        return support
    if rolling := table.get("rolling", 0).positive(units.LENGTH, or_zero=True):
        couple = replace(parts[0], step=f"Mfr_{name}", symbol=symbol("M", friction_index + name), way=Z, is_couple=True)
        parts = (*parts, couple)
    drag = replace(parts[0], step=f"Ffr_{name}", symbol=symbol("F", friction_index + name), way=crossed(support.way, Z))
    return replace(support, parts=(*parts, drag), is_rough=True, friction=friction, rolling=rolling)


def _bodies(table: Table, kind: str, point: str, space: Space) -> tuple[int, int | None]:
    """The one that it holds, and the one that it holds it to."""
    entry = table.entry
    chosen = table.entries.get("body")
    other = table.entries.get("against")
    if other and kind not in LINKS:
        against = space.body_at(entry, point, other)
        return space.body_at(other, point, chosen, apart_from=against), against
    body = space.turning_body(table, point) if kind in _CLAMPS else space.body_at(entry, point, chosen)
    far = space.name(table["to"]) if other or "to" in table else ""
    if not other and not (far and space.holders(far)):
        return body, None
    if space.holders(far) == [body]:
        raise table["to"].error("bodies.tied_to_itself", name=far)
    return body, space.body_at(table["to"], far, other, apart_from=body)


def _way(table: Table, support: Constraint, space: Space) -> Vec:
    kind = support.type
    up = Z if space.in_space else Y
    if kind in LINKS and table.exactly_one("direction", "to") == "to":
        return space.unit(space.point(table["to"]) - support.at, table["to"])
    if kind in ("bearing", "thrust"):
        axis = space.direction(table["axis"] if kind == "bearing" else table.get("axis", "z"))
        if max(abs(axis)) < 1 - 1e-12:
            raise table["axis"].error("bodies.skew_axis")
        return axis
    key = table.exactly_one(*_AIMED) if kind == "sliding" else table.at_most_one(*_AIMED)
    if key == "slope":
        return raised(cmath.rect(1, table[key].quantity(units.ANGLE) + math.pi / 2))
    stated = space.direction(table[key]) if key else None
    if kind == "corner" or (kind == "surface" and stated is None and not space.in_space):
        return _normal(table, support, space, stated)
    return up if stated is None else stated


def _normal(table: Table, support: Constraint, space: Space, side: Vec | None) -> Vec:
    """Square to whichever of the two that touch is smooth there, and into the body that is held."""
    own = space.bodies[support.body]
    at = support.at
    other = None if support.against is None else space.bodies[support.against]
    normal = own.normal(at, space.slack)
    inward = own.middle - at
    if other is None and support.type == "surface":
        if normal is None or own.is_frame:
            return Y
    elif normal is None and other:
        normal = other.normal(at, space.slack)
    if normal is None:
        raise table.entry.error("bodies.no_normal")
    hints = [inward] * (not own.is_frame) + ([inward + at - other.middle] if other else []) + [Y]
    for hint in hints if side is None else [side * space.slack]:
        if abs(normal @ hint) > 1e-3 * space.slack:
            return normal * math.copysign(1, normal @ hint)
    raise table.entry.error("bodies.which_side")


def _parts(support: Constraint, in_space: bool, single: str = "") -> tuple[Action, ...]:
    """`single` is the symbol of a reaction whose line is known."""
    kind = support.type
    name = support.name
    index = support.index

    def action(step: str, letter: str, way: Vec, *, is_couple: bool = False) -> Action:
        inner = support.against is not None
        return Action(f"{step}_{name}", letter, support.body, support.at, way, is_couple, inner=inner)

    axes = list(zip("xyz" if in_space else "xy", AXES, strict=False))
    if kind in ("pin", "ball", "thrust", "bearing", "fixed"):
        held = [(key, axis) for key, axis in axes if kind != "bearing" or abs(axis @ support.way) < 0.5]
        forces = [action(f"R{key}", symbol(key.upper(), index), axis) for key, axis in held]
    else:
        forces = [action("R", single, support.way)] * (kind != "double sliding")
    turns = axes if in_space else [("", Z)]
    couples = [action(f"MR{key}", symbol("M", index + key), axis, is_couple=True) for key, axis in turns]
    return (*forces, *couples * (kind in _CLAMPS))


def _hinges(space: Space, supports: Sequence[Constraint]) -> Iterator[Constraint]:
    """The first body at a point carries the pin. A joint that the file gives there takes the hinge's place."""
    for point, at in space.points.items():
        first, *others = [index for index, body in enumerate(space.bodies) if point in body.names] or [0]
        here = [one for one in supports if one.type not in LINKS and length(one.at - at) <= space.slack]
        is_plain = len(others) == 1 and all(one.name != point for one in supports)
        for other in others:
            if all({one.body, one.against} != {first, other} for one in here):
                name, index = (point, point) if is_plain else (f"{point}_{other + 1}", f"{point},{other + 1}")
                hinge = Constraint(name, "pin", first, at, X, (), index, other)
                yield replace(hinge, parts=_parts(hinge, in_space=False))
