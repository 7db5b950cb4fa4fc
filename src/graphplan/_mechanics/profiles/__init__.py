"""The tables of rolled steel, and how a file names a row of them."""

import csv
import re
from collections.abc import Collection
from functools import cache
from pathlib import Path

from graphplan._files.entries import Entry
from graphplan._files.errors import nearest

Row = dict[str, str]
TABLES = {
    "I-beam": "gost_8239_89_i_beams.csv",
    "channel": "gost_8240_97_channels_U.csv",
    "angle": "gost_8509_93_equal_angles.csv",
    "unequal angle": "gost_8510_86_unequal_angles.csv",
}
_NAME = re.compile(r"(\D+?)[\s-]*(?:no\.?|№)?\s*(\d+(?:\.\d)?(?:[aа]|(?:x\d+(?:\.\d)?){1,2})?)[uу]?")
_WORDS = {
    **dict.fromkeys(("i-beam", "i beam", "i", "двутавр", "двотавр", "қоставр", "кош тавр"), "I-beam"),
    **dict.fromkeys(("channel", "u", "швеллер", "швелер"), "channel"),
    **dict.fromkeys(("angle", "l", "уголок", "кутик", "кутник", "бұрыштама", "бурчтук"), "angle"),
}


@cache
def profile_rows(shape: str) -> list[Row]:
    text = (Path(__file__).parent / TABLES[shape]).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def figure_of(row: Row, name: str, unit: str) -> float:
    """The standard's figure, or where the table has none, the one that is integrated from the outline."""
    return float(row.get(f"{name}_{unit}") or row[f"{name}_calc_{unit}"])


def read_profile(entry: Entry, shapes: Collection[str] = TABLES) -> tuple[str, Row]:
    typed = _NAME.fullmatch(re.sub(r"(?<=\d) ?[xх×*] ?(?=\d)", "x", entry.word()).replace(",", "."))
    shape = _WORDS.get(typed[1].strip()) if typed else None
    if not typed or not shape:
        raise entry.error("profiles.bad_profile", text=entry.text())
    if shape not in shapes:
        raise entry.error("profiles.lone_angle", text=entry.text())
    sizes = typed[2].replace("а", "a").split("x")
    if shape == "angle" and len(sizes) == 3:
        shape, sizes = (shape, sizes[1:]) if sizes[0] == sizes[1] else ("unequal angle", sizes)
    known = {row["designation"]: row for row in profile_rows(shape)}
    if (number := "x".join(sizes)) not in known:
        alike = [name for name in known if name.startswith(f"{sizes[0]}x")]
        raise entry.error("problem.unknown_word", word=entry.text(), hint=nearest("", alike or known, most=90))
    return shape, known[number]
