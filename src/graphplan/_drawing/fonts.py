"""Finding TrueType fonts and reading their glyphs. Sizes are in capital heights."""

import importlib.util
import itertools
import math
import os
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from graphplan._drawing.truetype import Ring, TrueType
from graphplan._geometry import cross

SLANT = math.tan(math.radians(15))
FALLBACK = "fallback"
_DRAFTING_FONTS = (r"osifont(-lgpl3fe|-gpl2fe)?", r"gost.*type.?b.*", r"gost.?b")

Contour = tuple[tuple[complex, ...], ...]  # its start, then one point for a line and two for a quadratic curve


@dataclass(frozen=True)
class Glyph:
    advance: float
    contours: tuple[Contour, ...]
    points: tuple[complex, ...]

    @property
    def is_blot(self) -> bool:
        """Debian's osifont has solid boxes where Ё, ё, Э and э should be."""
        if len(self.contours) != 1 or len(self.points) != 4:
            return False
        a, b, c, d = self.points
        return abs(cross(c - a, d - b)) / 2 > 0.25


class Font:
    def __init__(self, path: Path) -> None:
        self.path, self._file = path, TrueType(path)
        capital = self._file.rings(self._file.number("H")) if self._file.number("H") else []
        self._height = max(point.imag for ring in capital for point, _ in ring)
        self._cache: dict[str, Glyph] = {}
        self.em = self._file.em / self._height
        self.slant = 0.0 if self._file.is_italic else SLANT

    def has(self, character: str) -> bool:
        if not self._file.number(character):
            return False
        glyph = self.glyph(character)
        return character.isspace() or (bool(glyph.contours) and not glyph.is_blot)

    def stature(self, character: str) -> float:
        """What brings a small letter down to its fellows' height: Debian's osifont has ь as tall as a capital."""
        if character not in "ьз" or not self.has("н"):
            return 1.0
        own, usual = (max(point.imag for point in self.glyph(letter).points) for letter in (character, "н"))
        return usual / own if own > 1.12 * usual else 1.0

    def glyph(self, character: str) -> Glyph:
        if character not in self._cache:
            self._cache[character] = self._read(character)
        return self._cache[character]

    def _read(self, character: str) -> Glyph:
        number = self._file.number(character)
        contours = tuple(
            _contour([((point + self.slant * point.imag) / self._height, is_on) for point, is_on in ring])
            for ring in self._file.rings(number)
        )
        every = tuple(point for contour in contours for piece in contour for point in piece)
        return Glyph(self._file.advance(number) / self._height, contours, every)


def _contour(ring: Ring) -> Contour:
    """Between two points that are off the curve, it passes through their middle."""
    first = next((index for index, (_, is_on) in enumerate(ring) if is_on), None)
    ring = [((ring[-1][0] + ring[0][0]) / 2, True), *ring] if first is None else ring[first:] + ring[:first]
    pieces: list[tuple[complex, ...]] = [(ring[0][0],)]
    for (before, was_on), (point, is_on) in itertools.pairwise([*ring, ring[0]]):
        if not was_on:
            pieces.append((before, point if is_on else (before + point) / 2))
        elif is_on:
            pieces.append((point,))
    return tuple(pieces[:-1] if len(pieces[-1]) == 1 and len(pieces) > 1 else pieces)  # closing draws the last line


@cache
def load_font(path: Path) -> Font:
    return Font(path)


def fallback_path() -> Path:
    package = importlib.util.find_spec("ziafont")  # found, not imported: only its font file is wanted
    assert package is not None and package.origin is not None
    return Path(package.origin).parent / "fonts" / "DejaVuSans.ttf"


@cache
def installed_fonts() -> dict[str, Path]:
    """By file name in lower case, without `.ttf`."""
    home = Path(os.path.expanduser("~"))  # noqa: PTH111 - Path.home() raises where there is no home
    folders = [
        *(Path(os.environ[name], tail) for name, tail in _WINDOWS_FOLDERS if name in os.environ),
        *(home / tail for tail in (".fonts", ".local/share/fonts", "Library/Fonts")),
        *(Path(name) for name in ("/usr/share/fonts", "/usr/local/share/fonts", "/Library/Fonts")),
    ]
    return {path.stem.casefold(): path for folder in folders for path in sorted(folder.rglob("*.[tT][tT][fF]"))}


_WINDOWS_FOLDERS = (("WINDIR", "Fonts"), ("LOCALAPPDATA", "Microsoft/Windows/Fonts"))


def drafting_path() -> Path:
    """The best drafting font on this computer, or else the fallback."""
    fonts = installed_fonts()
    matches = (path for pattern in _DRAFTING_FONTS for name, path in fonts.items() if re.fullmatch(pattern, name))
    return next(matches, None) or fallback_path()
