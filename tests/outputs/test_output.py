import io
import re
import xml.etree.ElementTree as ET
from pathlib import Path

import pdfplumber
import pytest
from linkage_samples import solved
from PIL import Image
from sheets import drawn_figures, faults

from graphplan import ProblemError
from graphplan._drawing.blocks import Block
from graphplan._drawing.collisions import touching
from graphplan._drawing.fonts import fallback_path
from graphplan._drawing.lettering import Lettering
from graphplan._drawing.primitives import Figure, Text, line
from graphplan._files.templates import shipped
from graphplan._language.catalogue import LANGUAGES

POINTS_PER_MM = 72 / 25.4
PLANS = ["mechanism", "velocity", "acceleration"]


def saved(solution, folder, suffix):
    return next(path for path in solution.save(folder, formats=[suffix]) if path.suffix == f".{suffix}").read_bytes()


@pytest.mark.parametrize(("size", "width", "height"), [("A4", 210, 297), ("A3", 420, 297), ("A1", 841, 594)])
def test_svg_units_are_millimetres_with_no_transforms(size, width, height):
    svg = solved("slider-crank", sheet__size=size, sheet__figures=PLANS).to_svg()[0]
    root = ET.fromstring(svg)
    assert (root.get("width"), root.get("height"), root.get("viewBox")) == (
        f"{width}mm",
        f"{height}mm",
        f"0 0 {width} {height}",
    )
    assert "transform" not in svg
    assert "<text" not in svg


def test_the_pdf_is_true_size_with_searchable_text(tmp_path):
    solution = solved("four-bar", sheet__language="ru", sheet__figures=["mechanism"], sheet__size="A3")
    scale = drawn_figures(solution)["mechanism"].scale
    with pdfplumber.open(io.BytesIO(saved(solution, tmp_path, "pdf"))) as pdf:
        (page,) = pdf.pages
        assert (page.width / POINTS_PER_MM, page.height / POINTS_PER_MM) == pytest.approx((420, 297), abs=0.001)
        assert "План механизма" in "".join(character["text"] for character in page.chars)
        lengths = [abs(complex(line["width"], line["height"])) / POINTS_PER_MM for line in page.lines]
    for link in (0.08, 0.38, 0.2):
        assert min(abs(length - link / scale) for length in lengths) < 0.001


@pytest.mark.usefixtures("cairo")
def test_the_png_is_the_sheet_at_200_dots_per_inch(tmp_path):
    solution = solved("four-bar", sheet__figures=["mechanism"], sheet__size="A3")
    image = Image.open(io.BytesIO(saved(solution, tmp_path, "png")))
    assert image.size == (3307, 2339)
    assert image.convert("L").getpixel((round(20 * 200 / 25.4), 1000)) < 50


def test_without_cairo_the_png_is_the_same_sheet(tmp_path, without_cairo):
    image = Image.open(
        io.BytesIO(saved(solved("four-bar", sheet__figures=["mechanism"], sheet__size="A3"), tmp_path, "png"))
    )
    assert image.size == pytest.approx((3307, 2339), abs=1)
    assert image.convert("L").getpixel((round(20 * 200 / 25.4), 1000)) < 50
    assert image.convert("L").getpixel((20, 20)) == 255


def test_users_text_stays_text(tmp_path):
    title = "<script>&\"x\" a_{1} $y \\ 'z'"
    solution = solved("four-bar", title=title + "\x0b", sheet__figures=["mechanism"])
    root = ET.fromstring(solution.to_svg()[0])
    assert not [element for element in root.iter() if "script" in element.tag]
    assert title in " ".join(element.get("aria-label", "") for element in root.iter() if element.get("aria-label"))
    with pdfplumber.open(io.BytesIO(saved(solution, tmp_path, "pdf"))) as pdf:
        assert pdf.metadata["Title"] == title


@pytest.mark.parametrize("form", shipped("sheets"))
@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("font", ["", "fallback"], ids=["drafting", "fallback"])
def test_long_text_stays_in_its_cell_of_every_form(form, language, font):
    fields = {
        "author": "Константинопольський-Щедрий",
        "designation": "ТММ 01.02.003 " * 3,
        "organisation": "Кафедра " * 9,
    }
    options = {
        "form": form,
        "font": font,
        "language": language,
        "fields": fields,
        "figures": ["mechanism"],
        "size": "A4",
    }
    assert faults(solved("four-bar", title="Кінематичний аналіз шестиланкового механізму " * 2, sheet=options)) == []


def test_what_cannot_be_lettered_is_reported():
    solution = solved("four-bar", title="機構", sheet={"fields": {"author": "long " * 90}, "figures": ["mechanism"]})
    assert [re.search("cut short|lack these", warning)[0] for warning in solution.warnings] == [
        "cut short",
        "lack these",
    ]


def test_a_users_own_form(tmp_path):
    form = tmp_path / "mine.toml"
    form.write_text(
        '[[blocks]]\ncorner = "top right"\nsize = [90, 12]\ncells = [{ box = [0, 0, 90, 12], field = "class" }]'
    )
    solution = solved("four-bar", sheet={"form": str(form), "fields": {"class": "TM-21"}, "figures": PLANS})
    assert 'aria-label="TM-21"' in solution.to_svg()[0]
    assert faults(solution) == []
    form.write_text("[[blocks]]\nsize = [90, 12]\nthin = [[0, 0, 95, 0]]")
    with pytest.raises(ProblemError, match=r"mine.toml, line 3"):
        solved("four-bar", sheet__form=str(form))


def test_a_file_that_is_not_a_font_is_refused(tmp_path):
    (tmp_path / "x.ttf").write_text("not a font")
    with pytest.raises(ProblemError, match="not a TrueType font"):
        solved("four-bar", sheet__font=str(tmp_path / "x.ttf"))


def test_a_file_that_cannot_be_replaced_leaves_the_others_as_they_were(tmp_path, monkeypatch):
    before = {path: path.read_bytes() for path in solved("four-bar", sheet__figures=["mechanism"]).save(tmp_path)}
    replace = Path.replace

    def locked(self, target):
        if self.suffix == ".pdf":
            raise PermissionError(13, "open in another program")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(ProblemError, match=r"four-bar.pdf: .*open in another program"):
        solved("four-bar", sheet__figures=["velocity"]).save(tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_text_at_a_fixed_place_that_touches_a_line_is_found():
    shaped = Lettering(fallback_path()).shape("12")
    beside, across = (line(1j * level, 20 + 1j * level) for level in (-0.2, 1))
    assert [touching(Block.of(Figure((Text(shaped, 2), one)))) for one in (beside, across)] == [[], ["12"]]
