"""Reads the drawings of the glyphs in this folder's text files.

A line holds a character (or its code, as `U+0301`) and the middle lines of its strokes, with ` | ` between them. The
unit is the pen's width d, and the letter stands upright: y is 0 on the base line, 6 at the top of a small letter, 9 at
the top of a capital and -3 at the foot of a tail. The pen adds half a unit all round.

    L  0,9 0,0 4,0                         straight lines through three points
    J  3,9 3,0r2 0,0                       `r2` rounds that corner with an arc of radius 2
    D  0,0 0,9 5,9r2.2 5,0r2.2 close       `close` returns to the first point
    R  @P | 2.6,4 5,0                      `@P` is all of P's strokes
    ²  @2*0.6+0,4.6                        the same, scaled and then moved
"""

import cmath
import math
import re
import unicodedata
from functools import cache
from pathlib import Path

from graphplan._drawing.glyphs import Contour, flattened

_BORROWING = re.compile(r"@(?P<character>.)(\*(?P<scale>[\d.]+))?(\+(?P<shift>\S+))?")
_LONGEST_CURVE = math.radians(50)  # a quadratic curve of this turn leaves its arc by under 0.5 % of the radius
_ACCENT_GAP = 1.9
_ABOVE = 230  # Unicode's class of the marks that stand over a letter
_DOTLESS = {"i": "ı", "і": "ı", "j": "ȷ"}


@cache
def drawings() -> dict[str, str]:
    """Each character's line, not yet read: a sheet uses few of them."""
    found = {}
    for path in sorted(Path(__file__).parent.glob("*.txt")):
        for line in path.read_text(encoding="utf-8").splitlines():
            name, _, drawing = line.partition("#")[0].partition(" ")
            if name:
                found[chr(int(name[2:], 16)) if name.startswith("U+") else name] = drawing.strip()
    return found


def is_drawn(character: str) -> bool:
    if unicodedata.combining(character):
        return False
    return character in drawings() or all(part in drawings() for part in unicodedata.normalize("NFD", character))


def strokes_of(character: str) -> list[Contour]:
    if character not in drawings():
        return _accented(*unicodedata.normalize("NFD", character))
    strokes = []
    for part in drawings()[character].split(" | "):
        if borrowing := _BORROWING.fullmatch(part):
            shift = _point(borrowing["shift"] or "0,0")
            strokes += _moved(strokes_of(borrowing["character"]), shift, float(borrowing["scale"] or 1))
        else:
            strokes.append(_stroke(part.split()))
    return strokes


def extent(strokes: list[Contour]) -> tuple[float, float, float]:
    """Left, right and top. Only what is above the tails counts, since those may hang under a neighbour."""
    points = [point for stroke in strokes for point in flattened(stroke, steps=2)]
    body = [point.real for point in points if point.imag > -2.2]
    return min(body), max(body), max(point.imag for point in points)


def _accented(letter: str, *marks: str) -> list[Contour]:
    strokes = strokes_of(_DOTLESS.get(letter, letter) if marks else letter)
    left, right, _ = extent(strokes)
    for mark in marks:
        _, _, top = extent(strokes)
        rise = top + _ACCENT_GAP if unicodedata.combining(mark) == _ABOVE else 0
        strokes += _moved(strokes_of(mark), complex((left + right) / 2, rise))
    return strokes


def _moved(strokes: list[Contour], shift: complex, scale: float = 1.0) -> list[Contour]:
    return [tuple(tuple(point * scale + shift for point in piece) for piece in stroke) for stroke in strokes]


def _point(text: str) -> complex:
    x, y = text.split(",")
    return complex(float(x), float(y))


def _stroke(words: list[str]) -> Contour:
    is_closed = words[-1] == "close"
    corners = [word.partition("r") for word in words if word != "close"]
    points = [_point(place) for place, _, _ in corners]
    count = len(points)
    turns = [_turn(points[index - 1], points[index], points[(index + 1) % count]) for index in range(count)]
    # How far from its corner each arc begins. Two arcs that would overlap on a side shrink until they meet.
    wanted = [float(radius or 0) * math.tan(abs(turn) / 2) for (_, _, radius), turn in zip(corners, turns, strict=True)]
    pieces: list[tuple[complex, ...]] = []
    for index, corner in enumerate(points):
        neighbours = (index - 1, (index + 1) % count)
        if not wanted[index]:
            pieces.append((corner,))
            continue
        room = min(abs(points[other] - corner) / (wanted[index] + wanted[other]) for other in neighbours)
        heading = (corner - points[index - 1]) / abs(corner - points[index - 1])
        reach = wanted[index] * min(room, 1)
        start = corner - heading * reach
        if not pieces or abs(start - pieces[-1][-1]) > 1e-6:
            pieces.append((start,))
        pieces += _arc(start, heading, reach / math.tan(abs(turns[index]) / 2), turns[index])
    if is_closed:
        pieces.append(pieces[0])
    return tuple(pieces)


def _turn(before: complex, corner: complex, after: complex) -> float:
    return cmath.phase((after - corner) * (corner - before).conjugate())


def _arc(start: complex, heading: complex, radius: float, turn: float) -> list[tuple[complex, ...]]:
    """As quadratic curves, which stay true when the letter is slanted or condensed."""
    count = math.ceil(abs(turn) / _LONGEST_CURVE)
    tangent = radius * math.tan(abs(turn) / count / 2)
    curves: list[tuple[complex, ...]] = []
    for _ in range(count):
        control = start + heading * tangent
        heading *= cmath.rect(1, turn / count)
        start = control + heading * tangent
        curves.append((control, start))
    return curves
