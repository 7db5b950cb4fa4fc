"""The quick reader of glyphs against fontTools."""

import pytest
from fontTools.ttLib import TTFont

from graphplan._drawing.fonts import drafting_path, fallback_path
from graphplan._drawing.truetype import TrueType


@pytest.mark.parametrize("path", [drafting_path(), fallback_path()], ids=["drafting", "fallback"])
def test_every_character_has_the_outline_and_the_advance_that_fonttools_reads(path):
    ours, theirs = TrueType(path), TTFont(path)
    names, glyphs = theirs.getBestCmap(), theirs["glyf"]
    assert [
        code for code in range(65535) if bool(ours.number(chr(code))) != (names.get(code, ".notdef") != ".notdef")
    ] == []
    assert ours.number("😀") == 0
    for code in (code for code in names if code < 65535 and ours.number(chr(code))):
        glyph, (advance, bearing), number = glyphs[names[code]], theirs["hmtx"][names[code]], ours.number(chr(code))
        points, lasts, flags = glyph.getCoordinates(glyphs)
        rings = ours.rings(number)
        assert (ours.advance(number), len(rings)) == (advance, len(lasts))
        assert [is_on for ring in rings for _, is_on in ring] == [bool(flag & 1) for flag in flags]
        read = [point for ring in rings for point, _ in ring]
        assert all(
            abs(at - complex(x + bearing - glyph.xMin, y)) < 1e-6 for at, (x, y) in zip(read, points, strict=True)
        )
