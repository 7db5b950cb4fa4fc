"""What the files of statics spell alike: directions, the symbols of loads, and supports. And what looks like a slip."""

import re
from collections.abc import Sequence

from graphplan._files import units
from graphplan._files.declared import Bearing, Either, Keys, Row, Signed, first_of
from graphplan._files.entries import Entry, Table
from graphplan._language.markup import Markup, literal, symbol

COORDINATE = Signed(units.LENGTH)
XY = Row((COORDINATE, COORDINATE))
XYZ = Row((COORDINATE, COORDINATE, COORDINATE))
PLANE_DIRECTION = Either(Bearing(), XY)

# What people try in a problem of statics, each with the error that says where it belongs.
ELASTIC_KEYS = dict.fromkeys(
    ("material", "modulus", "area", "stiffness", "spring", "deflection", "displacement", "heating", "settlement"),
    "statics.rigid",
)
ELASTIC_TYPES = dict.fromkeys(("spring", "elastic"), "statics.rigid")
CLAMP_TYPES = dict.fromkeys(("fixed", "clamp", "clamped", "sliding"), "statics.only_forces")
MASS_KEYS = {"mass": "statics.mass"}

_LETTERS = re.compile(r"([^\W\d_]{1,3}?)_?(\d{1,3}|(?<=_)[^\W_]{1,5})?")
_FAR_APART = 300  # times: N for kN, or mm for m, makes a thousand


def plane_way(entry: Entry) -> complex:
    """A word, an angle, or a run and a rise, as a unit vector."""
    if not isinstance(entry.raw, list):
        return entry.heading()
    along = entry.point()
    if not along:
        raise entry.error("statics.no_direction")
    return along / abs(along)


def load_symbol(table: Table, number: int, count: int) -> Markup:
    """Its `name`, or the name in [given] that is its size, or F with its number."""
    if "name" in table:
        match = _LETTERS.fullmatch(table["name"].text())
        if not match:
            raise table["name"].error("statics.bad_letter", text=table["name"].text())
    else:
        typed = table["force"].text()
        match = _LETTERS.fullmatch(typed) if typed in table.entry.source.given else None
    if match:
        return symbol(literal(match[1]), literal(match[2] or ""))
    return symbol("F", number if count > 1 else "")


def table_or_only(entry: Entry, key: str, *only: str) -> Table:
    """A table may be written as the text of its main `key` alone, as a support is by its type."""
    if not isinstance(entry.raw, str):
        return entry.table(*only)
    keys = first_of(entry.shape, Keys)
    assert keys, f"{entry.path} is not declared as a table"
    return Table(entry, {key: entry}, keys.by_name)


def warn_of_small_loads(loads: Sequence[tuple[Entry, float]]) -> None:
    """Each entry has its size as a force. One that is tiny beside the greatest has probably lost its unit."""
    if not loads:
        return
    greatest, most = max(loads, key=lambda load: load[1])
    for entry, size in loads:
        if 0 < size < most / _FAR_APART:
            entry.warn("statics.small_load", text=_as_typed(entry), other=_as_typed(greatest), times=round(most / size))


def _as_typed(entry: Entry) -> str:
    """A name in [given] shows no unit, so its value is quoted."""
    return entry.source.given.get(entry.text(), entry).text()


def warn_if_short(entry: Entry, name: str, length: float, whole: float) -> None:
    """For a bar or a rope, beside the size of the whole system."""
    if 0 < length < whole / _FAR_APART:
        entry.warn("statics.short_bar", name=name, times=round(whole / length))
