"""The strokes as a font: spaced, slanted and measured in capital heights."""

import unicodedata

from graphplan._drawing.glyphs import SLANT, Glyph, flattened
from graphplan._drawing.type_b.strokes import extent, is_drawn, strokes_of

_HEIGHT = 10  # of a capital, in pen widths, as are the sizes below
_SIDE = 1.5  # from a stroke's middle to the glyph's edge, which leaves 2 between letters
_SPACE = 4.8  # with the sides of its neighbours, a little over the 6 that the standard asks between words
# A side that slopes away or is mostly open brings white of its own, so it stands closer.
_OPEN_LEFT = "AJTVWXYfjtvwxyАДЖЛТХЪҮҰжлхъүұғΑΔΛΤΥΧγλπτχ/"
_OPEN_RIGHT = "ACFKLPTVWXYcfklrtvwxyАГДЖКРСТХЦЩҐҒҚҢҮҰажксхцщґғқңүұΑΓΔΚΛΡΤΥΧαγικλμπστ/"
_CLOSER = 0.45
_MORE_ROOM = {  # on the left and on the right
    "1": (0.2, 0.7),
    "I": (0.3, 0.3),
    "І": (0.3, 0.3),
    "·": (0.2, 0.2),
    "(": (0.3, 0.0),
    ")": (0.0, 0.3),
    "⊥": (0.0, 0.8),
    "∥": (0.4, 1.2),
}


class TypeB:
    """Its glyphs' contours are open strokes, to be drawn with a round pen."""

    name = "type-b"
    pen = 1 / _HEIGHT
    slant = SLANT
    em = 1.4

    def __init__(self) -> None:
        self._glyphs = {" ": Glyph(_SPACE / _HEIGHT, (), ())}

    def has(self, character: str) -> bool:
        return character == " " or is_drawn(character)

    def stature(self, _character: str) -> float:
        return 1.0

    def glyph(self, character: str) -> Glyph:
        if character not in self._glyphs:
            self._glyphs[character] = self._draw(character)
        return self._glyphs[character]

    def _draw(self, character: str) -> Glyph:
        strokes = strokes_of(character)
        left, right, _ = extent(strokes)
        before, after = _sides(unicodedata.normalize("NFD", character)[0])
        if character != unicodedata.normalize("NFD", character):
            left, right = _under_accent(character, left, right)

        def placed(point: complex) -> complex:
            upright = point + complex(before - left, 0.5)
            return (upright + SLANT * upright.imag) / _HEIGHT

        contours = tuple(tuple(tuple(map(placed, piece)) for piece in stroke) for stroke in strokes)
        middle = [point for contour in contours for point in flattened(contour)]
        # The ink reaches half a pen beyond the outermost points of the middle line.
        reaches = [max(middle, key=lambda point: (point / way).real) + way * self.pen / 2 for way in (1, 1j, -1, -1j)]
        return Glyph((before + right - left + after) / _HEIGHT, contours, tuple(reaches))


def _sides(letter: str) -> tuple[float, float]:
    before, after = _MORE_ROOM.get(letter, (0.0, 0.0))
    if letter in _OPEN_LEFT:
        before -= _CLOSER
    if letter in _OPEN_RIGHT:
        after -= _CLOSER
    return _SIDE + before, _SIDE + after


def _under_accent(character: str, left: float, right: float) -> tuple[float, float]:
    """An accent that is wider than its letter, as on ї, takes only half of the room that it spans."""
    own_left, own_right, _ = extent(strokes_of(unicodedata.normalize("NFD", character)[0]))
    return (left + own_left) / 2, (right + own_right) / 2


TYPE_B = TypeB()
