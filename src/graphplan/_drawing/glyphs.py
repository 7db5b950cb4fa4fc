"""A TrueType font's glyphs, and which of them can be trusted. Sizes are in capital heights."""

import io
import itertools
import math
import threading
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from graphplan._files.inputs import note_input
from graphplan._geometry import cross

SLANT = math.tan(math.radians(15))
_TALLEST_CAPITAL = 1.1  # any taller has an accent
_ACCENTED_CAPITALS = "ÀÁÂÄÈÊËÍÑÓÔÖÚÜ"  # an old Cyrillic font has А, Б, В, Д … at their codes
# What Windows-1251 has at the code of each Western character, where the two differ.
_DISPLACED = {
    western: cyrillic
    for western, cyrillic in zip(
        bytes(range(128, 256)).decode("cp1252", "replace"),
        bytes(range(128, 256)).decode("cp1251", "replace"),
        strict=True,
    )
    if western != cyrillic
}

Contour = tuple[tuple[complex, ...], ...]  # its start, then one point for a line and two for a quadratic curve
Ring = list[tuple[complex, bool]]  # each point, and whether it is on the curve


@dataclass(frozen=True)
class Glyph:
    advance: float
    contours: tuple[Contour, ...]
    points: tuple[complex, ...]

    @property
    def top(self) -> float:
        return max((point.imag for point in self.points), default=0.0)

    @property
    def is_blot(self) -> bool:
        """Debian's osifont has solid boxes where Ё, ё, Э and э should be."""
        if len(self.contours) != 1 or len(self.points) != 4 or self.points[0] != self.contours[0][0][0]:
            return False
        a, b, c, d = self.points
        return abs(cross(c - a, d - b)) / 2 > 0.25


class Font:
    """A damaged file can make it raise anything. `usable_font` is for a file that has not been tried yet."""

    pen = 0.0  # its contours are outlines, to be filled

    def __init__(self, path: Path) -> None:
        from fontTools.ttLib import TTFont  # solving alone letters nothing

        self.path = path
        file = TTFont(io.BytesIO(path.read_bytes()), lazy=True)
        file.setGlyphOrder([str(number) for number in range(file["maxp"].numGlyphs)])  # real names are slow to read
        self._names: dict[int, str] = file.getBestCmap()
        self._outlines = file["glyf"]
        self._metrics = file["hmtx"]
        self._lock = threading.Lock()  # fontTools unpacks a glyph in place, and the page draws in several threads
        self._glyphs: dict[str, Glyph] = {}
        self._height = max(point.imag for ring in self._rings(self._names[ord("H")]) for point, _ in ring)
        self.em: float = file["head"].unitsPerEm / self._height
        self.slant = 0.0 if file["post"].italicAngle else SLANT
        self.is_regular = not file["head"].macStyle

    def has(self, character: str) -> bool:
        if character in _DISPLACED and self.has_cyrillic_at_western_codes:
            return False
        glyph = self._sound_glyph(character)
        return glyph is not None and (character.isspace() or (bool(glyph.contours) and not glyph.is_blot))

    @cached_property
    def has_cyrillic_at_western_codes(self) -> bool:
        """Fonts from before Unicode do, such as KOMPAS's gost_b.ttf, whose Ø is a Ш."""
        if any(self._is_one_glyph(western, _DISPLACED[western]) for western in "Ø×Æßö"):
            return True
        tops = [glyph.top for glyph in map(self._sound_glyph, _ACCENTED_CAPITALS) if glyph and glyph.contours]
        return sum(top < _TALLEST_CAPITAL for top in tops) > len(tops) / 2

    def stature(self, character: str) -> float:
        """What brings a small letter down to its fellows' height: Debian's osifont has ь as tall as a capital."""
        if character not in "ьз" or not self.has("н"):
            return 1.0
        own = self.glyph(character).top
        usual = self.glyph("н").top
        return usual / own if own > 1.12 * usual else 1.0

    def glyph(self, character: str) -> Glyph:
        if character not in self._glyphs:
            self._glyphs[character] = self._read(self._names[ord(character)])
        return self._glyphs[character]

    def _sound_glyph(self, character: str) -> Glyph | None:
        try:
            return self.glyph(character)
        except Exception:  # missing, or damaged in any of many ways
            return None

    def _is_one_glyph(self, one: str, other: str) -> bool:
        return ord(one) in self._names and self._names[ord(one)] == self._names.get(ord(other))

    def _read(self, name: str) -> Glyph:
        contours = tuple(
            _contour([((point + self.slant * point.imag) / self._height, is_on) for point, is_on in ring])
            for ring in self._rings(name)
        )
        points = tuple(point for contour in contours for piece in contour for point in piece)
        advance, _ = self._metrics[name]
        return Glyph(advance / self._height, contours, points)

    def _rings(self, name: str) -> list[Ring]:
        """In font units from the glyph's origin, which its left bearing sets."""
        with self._lock:
            outline = self._outlines[name]
            coordinates, lasts, flags = outline.getCoordinates(self._outlines)
        if not lasts:
            return []
        _, bearing = self._metrics[name]
        shift = bearing - outline.xMin
        points = [(complex(x + shift, y), bool(flag & 1)) for (x, y), flag in zip(coordinates, flags, strict=True)]
        return [points[before + 1 : last + 1] for before, last in itertools.pairwise([-1, *lasts])]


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


def usable_font(path: Path) -> Font | None:
    """None unless it is a TrueType font with Latin letters."""
    note_input(path)
    try:
        return load_font(path)
    except Exception:  # a damaged file can trip the reader anywhere
        return None


def flattened(contour: Contour, steps: int = 4) -> list[complex]:
    """As a polyline, with so many steps to a curve."""
    points: list[complex] = []
    for piece in contour:
        if len(piece) == 2:
            start = points[-1]
            control, end = piece
            shares = (step / steps for step in range(1, steps))
            points += [(1 - t) ** 2 * start + 2 * t * (1 - t) * control + t * t * end for t in shares]
        points.append(piece[-1])
    return points
