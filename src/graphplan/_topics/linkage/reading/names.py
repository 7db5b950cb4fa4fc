"""Names of points, guides and links, as people type them."""

import re
from collections.abc import Collection

from graphplan._problem.entries import LOOKALIKES, Entry
from graphplan._problem.errors import nearest

MAX_LINK_NUMBER = 99
_POINT = re.compile(r"[A-Z][0-9]{0,3}")
_LOWERED_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def point_names(text: str, entry: Entry, count: int) -> list[str]:
    """`count` names written together, such as O1A. Cyrillic letters that look Latin count as Latin."""
    clean = re.sub(r"[\s_-]", "", text.upper().translate(LOOKALIKES).translate(_LOWERED_DIGITS))
    names = _POINT.findall(clean)
    if "".join(names) != clean or len(set(names)) != count or len(names) != count:
        raise entry.error("linkage.bad_point" if count == 1 else "linkage.bad_points", text=text)
    return names


def point_name(text: str, entry: Entry) -> str:
    return point_names(text, entry, 1)[0]


def known_point(text: str, entry: Entry, known: Collection[str]) -> str:
    name = point_name(text, entry)
    if name not in known:
        raise entry.error("linkage.unknown_point", name=name, known=list(known))
    return name


def by_point(entry: Entry) -> dict[str, Entry]:
    """A table whose keys are point names."""
    entries: dict[str, Entry] = {}
    for typed, value in entry.named().items():
        if entries.setdefault(point_name(typed, value), value) is not value:
            raise value.error("problem.twice", name=typed)
    return entries


def guide_key(name: str) -> str:
    return name.strip().translate(LOOKALIKES).casefold()


def known_link(entry: Entry, links: Collection[int]) -> int:
    number = entry.integer(1, MAX_LINK_NUMBER)
    if number not in links:
        moving = [str(link) for link in links if link]
        raise entry.error("problem.unknown_word", word=number, hint=nearest("", moving))
    return number
