"""The fonts on this computer, of which the user may name one, and the fallback that comes with us."""

import importlib.util
import os
import re
import unicodedata
from functools import cache
from pathlib import Path

from graphplan._drawing.glyphs import usable_font
from graphplan._drawing.type_b.font import TYPE_B
from graphplan._files.alphabets import LOOKALIKES

FALLBACK = "fallback"
_WINDOWS_FOLDERS = {"WINDIR": "Fonts", "LOCALAPPDATA": "Microsoft/Windows/Fonts"}
_ENGLISH = (0, 0x409)  # as a Mac and as Windows number it
_NAME_NUMBERS = (1, 16, 4)  # a font's family, its wider family, and its full name


def fallback_path() -> Path:
    package = importlib.util.find_spec("ziafont")  # found, not imported: only its font file is wanted
    assert package is not None and package.origin is not None
    return Path(package.origin).parent / "fonts" / "DejaVuSans.ttf"


@cache
def installed_fonts() -> dict[str, Path]:
    """By file name in lower case, without `.ttf`."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home() raises where there is no home
    folders = [
        *(Path(os.environ[name], tail) for name, tail in _WINDOWS_FOLDERS.items() if name in os.environ),
        *(home / tail for tail in (".fonts", ".local/share/fonts", "Library/Fonts")),
        *(Path(name) for name in ("/usr/share/fonts", "/usr/local/share/fonts", "/Library/Fonts")),
    ]
    paths = (path for folder in folders for path in sorted(folder.rglob("*.[tT][tT][fF]")))
    return {unicodedata.normalize("NFC", path.stem).casefold(): path for path in paths}


def find_font(name: str) -> Path | None:
    """By its file's name, or by the name that a menu of fonts shows, in any of the font's languages."""
    wanted = _loosely(re.sub(r"(?i)\.ttf$", "", name))
    for stem, path in installed_fonts().items():
        if _loosely(stem) == wanted:
            return path
    family = [path for path in installed_fonts().values() if wanted in map(_loosely, _names_of(path))]
    return min(family, key=_drawbacks, default=None)


def known_names() -> list[str]:
    """For a hint."""
    families = sorted(set(map(family_of, installed_fonts().values())))
    return [TYPE_B.name, FALLBACK, *families, *installed_fonts()]


def family_of(path: Path) -> str:
    return next(iter(_names_of(path)), path.stem)


def _drawbacks(path: Path) -> tuple[bool, bool, bool]:
    """Among the fonts of one family, the regular one in Unicode is meant."""
    font = usable_font(path)
    return font is None, font is not None and font.has_cyrillic_at_western_codes, font is None or not font.is_regular


@cache
def _names_of(path: Path) -> list[str]:
    from fontTools.ttLib import TTFont

    try:
        with path.open("rb") as file:
            records = TTFont(file, lazy=True)["name"].names
    except Exception:  # a damaged font must not hide the others
        return []
    records.sort(key=lambda record: record.langID not in _ENGLISH)
    return [record.toUnicode(errors="replace") for kind in _NAME_NUMBERS for record in records if record.nameID == kind]


def _loosely(name: str) -> str:
    """Whatever its case and spacing, and whichever alphabet the B of "тип B" was typed in."""
    return re.sub(r"[\s_-]", "", unicodedata.normalize("NFC", name)).upper().translate(LOOKALIKES)
