"""The lettering as a TrueType file, which is how a PDF holds text that can be searched."""

import io
from collections.abc import Sequence
from functools import cache

import shapely
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib.tables._g_l_y_f import Glyph, GlyphCoordinates
from fontTools.ttLib.tables.ttProgram import Program

from graphplan._drawing.glyphs import flattened
from graphplan._drawing.type_b.font import TYPE_B

_CAPITAL = 1500  # font units
_EM = round(_CAPITAL * TYPE_B.em)
_ASCENT = round(_CAPITAL * 1.1)
_TOLERANCE = 2.5  # of an outline, in font units: under 0.01 mm in a heading
_ON_CURVE = 1


def truetype(characters: Sequence[str], name: str) -> bytes:
    """A font of these characters alone. It stands upright, and its pen is round once it is slanted."""
    names = {character: f"u{ord(character):04X}" for character in characters}
    glyphs = {".notdef": Glyph()}
    metrics = {".notdef": (_EM // 2, 0)}
    for character, glyph_name in names.items():
        rings = _outline(character)
        glyphs[glyph_name] = _glyph(rings)
        left = min((x for ring in rings for x, _ in ring), default=0)
        metrics[glyph_name] = (round(TYPE_B.glyph(character).advance * _CAPITAL), left)
    builder = FontBuilder(_EM, isTTF=True)
    builder.font.recalcTimestamp = False
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(character): glyph_name for character, glyph_name in names.items()})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=_ASCENT, descent=_ASCENT - _EM)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name}, mac=False)
    builder.setupPost(keepGlyphNames=False)
    file = io.BytesIO()
    builder.save(file)
    return file.getvalue()


@cache
def _outline(character: str) -> list[list[tuple[int, int]]]:
    """The edges of the ink: clockwise round the outside, and the other way round a hole."""
    strokes = [[(at.real, at.imag) for at in flattened(stroke)] for stroke in TYPE_B.glyph(character).contours]
    if not strokes:
        return []
    ink = shapely.MultiLineString(strokes).buffer(TYPE_B.pen / 2, quad_segs=5).simplify(_TOLERANCE / _CAPITAL)
    rings = []
    for part in shapely.get_parts(ink):
        for index, ring in enumerate(shapely.get_rings(part)):
            points = shapely.get_coordinates(ring).tolist()[:-1]
            if ring.is_ccw == (index == 0):
                points.reverse()
            rings.append([(round((x - TYPE_B.slant * y) * _CAPITAL), round(y * _CAPITAL)) for x, y in points])
    return rings


def _glyph(rings: list[list[tuple[int, int]]]) -> Glyph:
    glyph = Glyph()
    glyph.numberOfContours = len(rings)
    glyph.coordinates = GlyphCoordinates()
    glyph.endPtsOfContours = []
    for ring in rings:
        glyph.coordinates.extend(ring)
        glyph.endPtsOfContours.append(len(glyph.coordinates) - 1)
    glyph.flags = bytearray([_ON_CURVE] * len(glyph.coordinates))
    glyph.program = Program()
    glyph.program.fromBytecode(b"")
    return glyph
