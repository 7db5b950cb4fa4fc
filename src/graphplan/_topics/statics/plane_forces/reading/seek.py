"""A length or an angle that is sought: a name in [given], for which the file is read again at other values."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from graphplan._files import units
from graphplan._files.entries import Source, Table
from graphplan._language.markup import symbol
from graphplan._topics.statics.plane_forces.model.structure import Seek, Structure
from graphplan._topics.statics.plane_forces.reading.loads import SYMBOL

_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "theta": "θ", "phi": "φ", "psi": "ψ"}


def read_seek(top: Table, read: Callable[[Table], Structure]) -> Seek:
    """The rest of the file must have been read, to show whether the name is used."""
    table = top["seek"].table()
    source = top.entry.source
    kind = table.exactly_one("length", "angle")
    name = table["name"].text()
    is_angle = kind == "angle"
    if name not in source.used:
        raise table["name"].error("bodies.seek_name", name=name)
    dimension = units.ANGLE if is_angle else units.LENGTH
    between = table.get("between", [0, 90]) if is_angle else table["between"]
    low, high = sorted(end.quantity(dimension) for end in between.pair())
    if high - low <= 1e-6 * max(abs(low), abs(high)):
        raise between.error("bodies.no_range")

    @cache  # both routes try the same values
    def build(value: float) -> Structure:
        return read(_with_given(top, name, f"{math.degrees(value)!r} deg" if is_angle else f"{value!r} m"))

    match = SYMBOL.fullmatch(_GREEK.get(name, name))
    letter = symbol(match[1], match[2]) if match else "α" if is_angle else "l"
    wanted = table[kind].choice()
    value = source.given[name].quantity(dimension)
    return Seek(letter, is_angle, wanted, (low, high), value, table.entry.place, build)


def _with_given(top: Table, name: str, text: str) -> Table:
    old = top.entry.source
    source = Source(old.path, old.lines, old.overridden, old.units, sealed=old.sealed)
    source.given = {key: replace(one, source=source) for key, one in old.given.items()}
    source.given[name] = replace(source.given[name], raw=text)
    entries = {key: replace(one, source=source) for key, one in top.entries.items()}
    return replace(top, entry=replace(top.entry, source=source), entries=entries)
