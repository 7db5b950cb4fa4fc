"""Names of points: as people type them, and as they are given to points that have none."""

import itertools
import re
import string
from collections.abc import Collection, Mapping, Sequence

from graphplan._files.alphabets import LOOKALIKES, LOWERED_DIGITS
from graphplan._files.entries import Entry, Table
from graphplan._language.markup import Markup, indexed

_NEAR = 1e-9  # of the whole's size: such places are one point
_POINT = re.compile(r"[A-Z][0-9]{0,3}")
_SYMBOLS = "FIJMNOQRT"  # they would read as forces and moments


def point_names(text: str, entry: Entry, count: int) -> list[str]:
    """`count` names written together, such as O1A. Cyrillic letters that look Latin count as Latin."""
    clean = re.sub(r"[\s_-]", "", text.upper().translate(LOOKALIKES).translate(LOWERED_DIGITS))
    names = _POINT.findall(clean)
    if "".join(names) != clean or len(set(names)) != count or len(names) != count:
        raise entry.error("point_names.bad_point" if count == 1 else "point_names.bad_points", text=text)
    return names


def point_name(text: str, entry: Entry) -> str:
    return point_names(text, entry, 1)[0]


def known_point(text: str, entry: Entry, known: Collection[str]) -> str:
    name = point_name(text, entry)
    if name not in known:
        raise entry.error("point_names.unknown_point", name=name, known=list(known))
    return name


def by_point(entry: Entry, most: int | None = None) -> dict[str, Entry]:
    """A table whose keys are point names."""
    entries: dict[str, Entry] = {}
    for typed, value in entry.named(most).items():
        if entries.setdefault(point_name(typed, value), value) is not value:
            raise value.error("problem.twice", name=typed)
    return entries


def point_label(name: str) -> Markup:
    """A name that is a number is not lowered."""
    return Markup(name) if name.isdigit() else indexed(name)


def free_label(letter: str, taken: Collection[str]) -> Markup:
    """For a point of a construction: its usual letter, with the first index that keeps it apart from the file's."""
    names = (letter + (str(number) if number else "") for number in itertools.count())
    return indexed(next(name for name in names if name not in taken))


def lettered(
    named: Mapping[str, complex], spots: Sequence[tuple[complex, Table | None]]
) -> tuple[dict[str, complex], list[str]]:
    """All the points from left to right, and the name of each spot: its table's `name`, or else a free letter."""
    every = [*named.values(), *(at for at, _ in spots)]
    size = max(abs(at - every[0]) for at in every)
    places = [next(other for other in every if abs(other - at) <= _NEAR * size) for at, _ in spots]
    names = {at: name for name, at in named.items()}
    for at, (_, table) in zip(places, spots, strict=True):
        if table and "name" in table:
            name = point_name(table["name"].text(), table["name"])
            if names.setdefault(at, name) != name or list(names.values()).count(name) > 1:
                raise table["name"].error("point_names.taken", name=name)
    letters = (letter + digit for digit in ("", "0") for letter in string.ascii_uppercase if letter not in _SYMBOLS)
    free = (letter for letter in letters if letter not in names.values())
    order = sorted({*places, *names}, key=lambda at: (at.real, at.imag))
    for at in order:
        names[at] = names.get(at) or next(free)
    return {names[at]: at for at in order}, [names[at] for at in places]
