"""What a file asks of single labels and tables, and one figure on its own."""

import io
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest
from PIL import Image
from random_problems import solved, starter_text

from graphplan import ProblemError
from graphplan._api.noting import note_of
from graphplan._drawing.primitives import Mark, Text
from graphplan._drawing.primitives import Path as Stroke
from graphplan._outputs.note.document import Picture

FOUR_BAR = starter_text("four-bar")


def shapes(solution, name):
    return next(one for sheet in solution._drawn[0] for one in sheet.figures if one.name == name).primitives


def labels(solution, name):
    return {one.shaped.text: one for one in shapes(solution, name) if isinstance(one, Text)}


@pytest.mark.parametrize("angle", [40, 200])
def test_a_moved_label_keeps_its_place_beside_its_point_when_the_data_change(angle):
    wish = {"figure": "velocity", "label": "e", "at": [20, 14]}
    solution = solved(FOUR_BAR, sheet__labels=[wish], drive__angle=angle)
    point = next(one.at for one in shapes(solution, "velocity") if isinstance(one, Mark) and one.name == "e")
    label = labels(solution, "velocity")["e"]
    assert label.at + label.shaped.centre - point == pytest.approx(20 + 14j)
    leaders = [one for one in shapes(solution, "velocity") if isinstance(one, Stroke) and len(one.points) == 3]
    assert any(abs(one.points[0] - point) < 1 and abs(one.points[1] - label.at) < 3 for one in leaders)


def test_a_label_is_reworded_or_hidden_on_the_sheet_and_in_the_note():
    wishes = [
        {"figure": "mechanism", "label": "Е", "text": "K_{2} <&>"},  # a Cyrillic E
        {"figure": "mechanism", "label": "2", "hide": True},
    ]
    usual = solved(FOUR_BAR)
    solution = solved(FOUR_BAR, sheet__labels=wishes)
    assert labels(usual, "mechanism").keys() ^ labels(solution, "mechanism").keys() == {"E", "K2 <&>", "2"}
    assert len(shapes(usual, "mechanism")) - len(shapes(solution, "mechanism")) >= 3  # the text, its leader and its dot
    pictures = [item.block for item in note_of(solution).items if isinstance(item, Picture)]
    noted = [shape for block in pictures for figure in block.figures for shape in figure.primitives]
    assert "K2 <&>" in {shape.shaped.text for shape in noted if isinstance(shape, Text)}


def test_a_label_that_is_named_by_its_symbol_keeps_its_value():
    usual = next(text for text in labels(solved(starter_text("fatigue")), "cycle-sigma") if text.startswith("σ_max"))
    wish = {"figure": "cycle-sigma", "label": "σ_max", "text": "peak"}
    assert usual.replace("σ_max", "peak") in labels(solved(starter_text("fatigue"), sheet__labels=wish), "cycle-sigma")


def test_a_table_has_the_columns_that_are_asked_for_in_that_order():
    cells = labels(solved(FOUR_BAR, sheet__columns={"table-velocities": [4, 1]}), "table-velocities")
    assert cells["Analytic"].at.real < cells["Quantity"].at.real
    assert "Graphical" not in cells


def test_a_wish_that_meets_nothing_is_warned_of():
    wishes = [{"figure": "velocty", "label": "b", "hide": True}, {"figure": "velocity", "label": "z", "hide": True}]
    first, second, third = solved(FOUR_BAR, sheet__labels=wishes, sheet__columns={"velocity": [1]}).warnings
    assert 'Did you mean "velocity"?' in first
    assert 'no label "z"' in second
    assert "table-velocities" in third


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"sheet__columns": {"table-velocities": [9]}}, "from 1 to 5"),
        ({"sheet__columns": {"table-velocities": []}}, "No column is left"),
        ({"sheet__labels": [{"figure": "velocity", "label": "b"}]}, "text, at, hide"),
        ({"sheet__labels": [{"figure": "velocity", "label": "b", "at": 5}]}, r"at = \[5, 3\]"),
    ],
)
def test_errors(changes, said):
    with pytest.raises(ProblemError, match=said):
        solved(FOUR_BAR, **changes).to_svg()


def test_one_figure_is_written_cropped_and_as_asked(run):
    run("new", "four-bar")
    assert run("figure", "four-bar.toml", "velocity", "-o", "a.svg").exit_code == 0
    run("figure", "four-bar.toml", "velocity", "-o", "b.svg", "--colour", "--no-heading", "--transparent")
    plain, bare = (Path(name).read_text(encoding="utf-8") for name in ("a.svg", "b.svg"))
    assert [one.get("data-figure") for one in ET.fromstring(plain).iter() if one.get("data-figure")] == ["velocity"]
    assert float(ET.fromstring(bare).get("height")[:-2]) < float(ET.fromstring(plain).get("height")[:-2]) < 280
    for mark in ("Velocity plan", "<rect"):
        assert mark in plain
        assert mark not in bare
    assert "#0072b2" in bare
    assert "#0072b2" not in plain


@pytest.mark.parametrize("renderer", ["cairo", "without_cairo"])
def test_a_png_can_be_transparent(renderer, run, request):
    request.getfixturevalue(renderer)
    run("new", "four-bar")
    run("figure", "four-bar.toml", "velocity", "-o", "v.png", "--transparent")
    alpha = Image.open(io.BytesIO(Path("v.png").read_bytes())).convert("RGBA").getchannel("A")
    assert (alpha.getpixel((0, 0)), alpha.getextrema()[1]) == (0, 255)


def test_a_figure_that_the_usual_sheets_lack_is_found_and_an_unknown_one_refused(run):
    run("new", "four-bar")
    assert run("figure", "four-bar.toml", "positions").exit_code == 0
    assert Path("output/four-bar-positions.pdf").read_bytes().startswith(b"%PDF")
    refused = run("figure", "four-bar.toml", "velocty")
    assert (refused.exit_code, 'Did you mean "velocity"?' in refused.stderr) == (2, True)
