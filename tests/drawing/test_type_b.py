"""Our own lettering: its drawings, and what the writers make of them."""

import io
import os
import string
import subprocess
import sys
from pathlib import Path

import numpy as np
import pdfplumber
import pypdfium2
import pytest
import shapely
from PIL import Image

import graphplan
from graphplan._drawing.fonts import fallback_path
from graphplan._drawing.glyphs import SLANT, flattened
from graphplan._drawing.lettering import Lettering
from graphplan._drawing.panels import Sheet
from graphplan._drawing.primitives import Figure, Text
from graphplan._drawing.type_b.font import TYPE_B
from graphplan._drawing.type_b.strokes import drawings, is_drawn, strokes_of
from graphplan._files.templates import shipped
from graphplan._outputs.writers.pdf import to_pdf
from graphplan._outputs.writers.png import to_png

BEAM = shipped("problems")["overhang-beam"]
CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя" + "ґєії" + "әғқңөұүһ"
GREEK = "αβγδεζηθικλμνξοπρστυφχψω"
ACCENTED = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿąćčďđęěğłńňőœřśşšșťțůűźżž"
LETTERS = string.ascii_lowercase + CYRILLIC + GREEK + ACCENTED


def ink(character):
    strokes = [[(at.real, at.imag) for at in flattened(stroke)] for stroke in TYPE_B.glyph(character).contours]
    return shapely.MultiLineString(strokes).buffer(TYPE_B.pen / 2)


def sheet_of(markup, size=10):
    text = Text(Lettering().shape(markup, size), 5 + 8j)
    return Sheet(size=150 + 25j, figures=(Figure(name="words", primitives=(text,)),), title="")


def test_it_has_the_alphabets_and_all_that_the_catalogues_print():
    catalogues = Path(graphplan.__file__).parent.glob("_language/catalogues/*/*.toml")
    printed = "".join(path.read_text(encoding="utf-8") for path in catalogues)
    assert "қ" in printed
    wanted = set(LETTERS + LETTERS.upper() + string.printable + printed + "⊥∥−√→′″∞Ø°±×·≈≠≤≥№")
    assert [one for one in sorted(wanted) if not one.isspace() and not TYPE_B.has(one)] == []


def test_every_glyph_is_measured_by_its_ink_and_keeps_to_its_line():
    for character in filter(is_drawn, {*drawings(), *LETTERS, *LETTERS.upper()}):
        shaped = Lettering().shape("\\" + character, 1)
        box = (shaped.low.real, shaped.low.imag, shaped.high.real, shaped.high.imag)
        assert box == pytest.approx(ink(character).bounds, abs=0.01), character
        assert -0.32 < shaped.low.imag < shaped.high.imag < 1.4, character


@pytest.mark.parametrize(("character", "width", "height"), [("H", 6, 10), ("П", 6, 10), ("n", 5, 7), ("о", 5, 7)])
def test_proportions_are_the_standards(character, width, height):
    upright = [at - SLANT * at.imag for stroke in TYPE_B.glyph(character).contours for at in flattened(stroke)]
    assert 10 * np.ptp(np.real(upright)) + 1 == pytest.approx(width)
    assert 10 * np.ptp(np.imag(upright)) + 1 == pytest.approx(height)
    assert 10 * TYPE_B.glyph(character).advance == pytest.approx(width + 2)


def test_a_rounded_corner_is_an_arc_of_its_radius():
    (stroke,) = strokes_of("J")
    assert [abs(at - (1 + 2j)) for at in flattened(stroke)[1:-1]] == pytest.approx([2] * 9, rel=0.005)


def test_no_two_letters_or_figures_touch():
    characters = string.ascii_letters + string.digits + CYRILLIC + CYRILLIC.upper() + GREEK + ".,()"
    inks = np.array([ink(character) for character in characters])
    touching = []
    for first, shape in zip(characters, inks, strict=True):
        moved = shapely.transform(shape, lambda points, first=first: points - (TYPE_B.glyph(first).advance, 0))
        touching += [first + characters[index] for index in np.flatnonzero(shapely.intersects(moved, inks))]
    assert touching == []


@pytest.mark.parametrize("pair", ["0O", "1l", "1I", "lI", "3З", "6б", "aα", "vν", "4Ч"])
def test_lookalikes_differ(pair):
    one, other = (shapely.transform(shape, lambda at, s=shape: at - s.centroid.coords[0]) for shape in map(ink, pair))
    assert one.symmetric_difference(other).area > 0.25 * one.union(other).area


def test_what_it_lacks_comes_from_the_fallback_or_is_reported():
    lettering = Lettering()
    pieces = lettering.shape("Љa機").pieces
    assert [(piece.text, piece.font is TYPE_B) for piece in pieces] == [("Љ", False), ("a", True), ("?", False)]
    assert pieces[0].font.path == fallback_path()
    assert lettering.missing == {"機"}


def test_the_pdf_can_be_searched_and_shows_what_the_svg_does():
    words = "Күш ω = 0,25 ⊥ Größe"
    sheet = sheet_of(words, size=7)
    data = to_pdf([sheet])
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        assert pdf.pages[0].extract_text() == words
    printed = pypdfium2.PdfDocument(data)[0].render(scale=400 / 72).to_pil()
    shown = Image.open(io.BytesIO(to_png(sheet, 400)))
    one, other = (np.asarray(picture.convert("L"))[:390, :2360] < 128 for picture in (printed, shown))
    assert (one & other).sum() > 0.8 * (one | other).sum()


def test_it_is_the_default_and_can_be_named(monkeypatch):
    usual = graphplan.solve(graphplan.load(BEAM)).to_svg()
    monkeypatch.setenv("GRAPHPLAN_FONT", "fallback")
    assert graphplan.solve(graphplan.load(BEAM)).to_svg() != usual
    assert graphplan.solve(graphplan.load(BEAM, overrides={"sheet.font": "Type-B"})).to_svg() == usual


def test_the_bytes_do_not_depend_on_the_computers_fonts_or_clock(tmp_path):
    drawn = []
    for number, zone in enumerate(("UTC", "Asia/Bishkek")):
        home = tmp_path / str(number)
        (home / ".fonts").mkdir(parents=True)
        for name in ("osifont.ttf", "gost_b.ttf")[: 2 * number]:
            (home / ".fonts" / name).write_bytes(fallback_path().read_bytes())
        machine = os.environ | {"HOME": str(home), "TZ": zone, "PYTHONHASHSEED": str(number)}
        command = [sys.executable, "-m", "graphplan", "draw", str(BEAM), "-o", str(home / "out")]
        subprocess.run(command, env=machine, check=True, capture_output=True)
        drawn.append({path.suffix: path.read_bytes() for path in (home / "out").iterdir()})
    assert drawn[0][".svg"] == drawn[1][".svg"]
    assert drawn[0][".pdf"] == drawn[1][".pdf"]
    assert b"GraphplanTypeB" in drawn[0][".pdf"]
    assert b"DejaVu" not in drawn[0][".pdf"]
