"""Fonts that are found or named. Those with faults are cut here from the fallback font."""

import io
import unicodedata

import ezdxf
import pdfplumber
import pytest
from fontTools import subset
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

import graphplan
from graphplan._drawing import fonts
from graphplan._drawing.fonts import fallback_path, find_font, installed_fonts
from graphplan._drawing.glyphs import SLANT, load_font
from graphplan._drawing.lettering import Lettering
from graphplan._files.templates import shipped

UPPER_HALF = bytes(range(192, 256))
WESTERN = UPPER_HALF.decode("cp1252")
CYRILLIC = UPPER_HALF.decode("cp1251")


@pytest.fixture(scope="module")
def sound():
    cutter = subset.Subsetter(subset.Options(layout_features=[], hinting=False, drop_tables=["GSUB", "GPOS", "MATH"]))
    cutter.populate(text="".join(map(chr, range(32, 127))) + "°" + WESTERN + CYRILLIC)
    font = TTFont(fallback_path())
    cutter.subset(font)
    return saved(font)


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Makes the given files the only fonts on the computer."""

    def only(files):
        for name, data in files.items():
            (tmp_path / name).write_bytes(data)
        own = {name: path for name, path in installed_fonts.__wrapped__().items() if path.parent == tmp_path}
        monkeypatch.setattr(fonts, "installed_fonts", lambda: own)

    monkeypatch.setenv("WINDIR", str(tmp_path))
    monkeypatch.setattr(fonts, "_WINDOWS_FOLDERS", {"WINDIR": ""})
    return only


def saved(font):
    file = io.BytesIO()
    font.save(file)
    return file.getvalue()


def before_unicode(data, *, keeps_cyrillic_codes=True):
    font = TTFont(io.BytesIO(data))
    names = dict(font.getBestCmap())
    for western, cyrillic in zip(WESTERN, CYRILLIC, strict=True):
        names[ord(western)] = names[ord(cyrillic)] if keeps_cyrillic_codes else names.pop(ord(cyrillic))
    for table in font["cmap"].tables:
        table.cmap = names
    return saved(font)


def named(data, family, *, is_bold=False, language=0x409):
    font = TTFont(io.BytesIO(data))
    font["name"].names = []
    for number in (1, 4, 6):
        font["name"].setName(family, number, 3, 1, language)
    font["head"].macStyle = int(is_bold)
    return saved(font)


def symbolic(data):
    font = TTFont(io.BytesIO(data))
    table = font["cmap"].getcmap(3, 1)
    table.platEncID = 0
    font["cmap"].tables = [table]
    return saved(font)


@pytest.mark.parametrize(
    "path", [find_font("osifont") or fallback_path(), fallback_path()], ids=["osifont", "fallback"]
)
def test_outlines_and_advances_are_those_that_a_pen_traces(path):
    font = load_font(path)
    file = TTFont(path)
    glyphs = file.getGlyphSet()
    scale = font.em / file["head"].unitsPerEm
    for character in "Hg8йÖ%ω":
        glyph = glyphs[file.getBestCmap()[ord(character)]]
        pen = DecomposingRecordingPen(glyphs)
        glyph.draw(pen)
        traced = [scale * complex(x + SLANT * y, y) for _, points in pen.value for x, y in filter(None, points)]
        ours = font.glyph(character)
        assert ours.advance == pytest.approx(glyph.width * scale)
        assert len(ours.contours) == sum(move == "closePath" for move, _ in pen.value)
        assert max(min(abs(point - one) for one in ours.points) for point in traced) < 0.002
    assert font.has("Ø")
    assert not font.has("機")


@pytest.mark.parametrize("keeps_cyrillic_codes", [True, False])
def test_cyrillic_at_western_codes_is_not_drawn_for_them(keeps_cyrillic_codes, sound, tmp_path):
    path = tmp_path / "any name.ttf"
    path.write_bytes(before_unicode(sound, keeps_cyrillic_codes=keeps_cyrillic_codes))
    pieces = Lettering(path).shape("Ø45×2°").pieces
    assert [piece.text for piece in pieces if piece.font.path == fallback_path()] == ["Ø", "×"]


def test_the_unicode_twin_is_preferred(sound, install):
    old = named(before_unicode(sound), "GOST type B")
    install({"gost_b.ttf": old, "GOST type B italic.ttf": old})
    install({"GOST_BU.TTF": named(sound, "GOST type B")})
    assert find_font("gost_b").name == "gost_b.ttf"
    assert find_font("GOST Type B").name == "GOST_BU.TTF"


@pytest.mark.parametrize("spoil", [lambda data: b"", lambda data: data[: len(data) // 3], symbolic])
def test_a_named_font_that_is_unfit_is_refused_and_an_unnamed_one_is_not_read(spoil, sound, install, tmp_path):
    beam = shipped("problems")["overhang-beam"]
    install({"room.ttf": spoil(sound)})
    assert graphplan.solve(graphplan.load(beam)).save(tmp_path / "out", formats=["pdf"])
    with pytest.raises(graphplan.ProblemError, match=r"not a TrueType font|cannot be put into a PDF"):
        graphplan.solve(graphplan.load(beam, overrides={"sheet.font": "room"})).save(tmp_path / "out", formats=["pdf"])


def test_a_font_is_found_by_its_family_in_any_language(sound, install):
    install(
        {
            "a.ttf": named(sound, "Room Sans", is_bold=True),
            "b.ttf": named(sound, "Room Sans"),
            "broken.ttf": b"\0\1",
            "c.ttf": named(sound, "Чертёжный", language=0x419),
            unicodedata.normalize("NFD", "ГОСТ тип В наклонный.ttf"): sound,
        }
    )
    assert [find_font(name).name for name in ("room sans", "ЧЕРТЁЖНЫЙ")] == ["b.ttf", "c.ttf"]
    assert find_font("Гост тип B наклонный.TTF").stem == unicodedata.normalize("NFD", "ГОСТ тип В наклонный")
    with pytest.raises(graphplan.ProblemError, match='Did you mean "Room Sans"'):
        graphplan.load(shipped("problems")["overhang-beam"], overrides={"sheet.font": "Rom Sans"})


@pytest.mark.parametrize("family", ["ГОСТ тип В", "DejaVuSans"], ids=["Cyrillic", "the fallback's"])
def test_a_font_of_any_name_goes_into_pdf_and_dxf(family, sound, tmp_path):
    (tmp_path / "шрифт.ttf").write_bytes(named(sound, family))
    overrides = {"sheet.font": str(tmp_path / "шрифт.ttf"), "title": "Балка ω"}
    solution = graphplan.solve(graphplan.load(shipped("problems")["overhang-beam"], overrides=overrides))
    solution.save(tmp_path, formats=["pdf", "dxf"])
    with pdfplumber.open(tmp_path / "overhang-beam.pdf") as pdf:
        faces = {character["text"]: character["fontname"] for character in pdf.pages[0].chars}
    assert faces["Б"] != faces["ω"]
    styles = ezdxf.readfile(tmp_path / "overhang-beam-1.dxf").styles
    assert styles.get("lc_opengost-br").get_extended_font_data()[0] == family
