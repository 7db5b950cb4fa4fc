"""Directions in a plane and in space, and the letters of loads, as a file gives them."""

import math
import re

from graphplan._files import units
from graphplan._files.entries import LOOKALIKES, Entry, Table
from graphplan._language.markup import Markup, literal, symbol
from graphplan._topics.statics.concurrent_forces.model import Vec, scaled

_AXES: dict[str, Vec] = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}
_IN_SPACE = {
    **_AXES,
    **{f"-{name}": scaled(way, -1) for name, way in _AXES.items()},
    **{"up": _AXES["z"], "down": scaled(_AXES["z"], -1)},
}
_LETTERS = re.compile(r"([^\W\d_]{1,3}?)_?(\d{1,3}|(?<=_)[^\W_]{1,5})?")


def is_in_space(entry: Entry) -> bool:
    """Whether a point or a direction can only be meant in space."""
    if isinstance(entry.raw, list):
        return len(entry.raw) == 3
    is_axis = isinstance(entry.raw, str) and entry.raw.lstrip("+-") in _AXES.keys() - entry.source.given.keys()
    return is_axis or isinstance(entry.raw, dict)


def triple(entry: Entry) -> Vec:
    items = entry.items()
    if len(items) != 3:
        raise entry.error("concurrent.not_triple", count=len(items))
    x, y, z = (item.quantity(units.LENGTH) for item in items)
    return x, y, z


def normalised(vector: Vec, entry: Entry) -> Vec:
    if not any(vector):
        raise entry.error("concurrent.no_direction")
    return scaled(vector, 1 / math.hypot(*vector))


def plane_way(entry: Entry) -> complex:
    """A word, an angle, or a run and a rise."""
    if not isinstance(entry.raw, list):
        return entry.heading()
    along = entry.point()
    return complex(*normalised((along.real, along.imag, 0.0), entry)[:2])


def space_way(entry: Entry) -> Vec:
    if isinstance(entry.raw, list):
        return normalised(triple(entry), entry)
    if isinstance(entry.raw, dict):
        table = entry.table("azimuth", "elevation")
        level, rise = (table.get(key, 0).quantity(units.ANGLE) for key in ("azimuth", "elevation"))
        x, y, z = math.cos(rise) * math.cos(level), math.cos(rise) * math.sin(level), math.sin(rise)
        return round(x, 15), round(y, 15), round(z, 15)
    word = entry.word().translate(LOOKALIKES).replace("−", "-").removeprefix("+")
    if word not in _IN_SPACE:
        raise entry.error("concurrent.space_direction", text=entry.text())
    return _IN_SPACE[word]


def load_symbol(table: Table, number: int, count: int) -> Markup:
    """Its `name`, or the name in [given] that is its size, or F with its number."""
    if "name" in table:
        if not (match := _LETTERS.fullmatch(table["name"].text())):
            raise table["name"].error("concurrent.bad_letter", text=table["name"].text())
    else:
        typed = table["force"].text()
        match = _LETTERS.fullmatch(typed) if typed in table.entry.source.given else None
    return symbol(literal(match[1]), literal(match[2] or "")) if match else symbol("F", number if count > 1 else "")
