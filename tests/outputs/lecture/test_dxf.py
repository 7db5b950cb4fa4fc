import io
import os
import subprocess
import sys
from functools import cache

import ezdxf
import pytest
from folders import MEMBER_CASES
from linkage_samples import CASES, solved, starter
from sheets import drawn_figures

from graphplan._drawing.masking import uncovered
from graphplan._drawing.primitives import Arc, Text, Vector, line
from graphplan._outputs.writers.dxf import LAYERS, to_dxf

BEAM = MEMBER_CASES / "beam-overhang.toml"


def read(sheet):
    return ezdxf.read(io.StringIO(to_dxf(sheet).decode()))


@cache
def four_bar():
    solution = solved("four-bar", sheet__language="ru")
    return solution, [read(sheet) for sheet in solution._drawn[0]]


def group(drawings, name):
    return next(found for drawing in drawings if (found := drawing.groups.get(name)))


def name_of(entity):
    return entity.get_xdata("GRAPHPLAN")[0].value if entity.has_xdata("GRAPHPLAN") else ""


def at(vertex):
    return complex(vertex.x, vertex.y)


def length(entity):
    return abs(at(entity.dxf.end) - at(entity.dxf.start))


def points(entities):
    return {name_of(one): at(one.dxf.location) for one in entities if one.dxftype() == "POINT"}


def scale(entities):
    return float(entities.dxf.description.removeprefix("scale "))


@pytest.mark.parametrize("name", ["rolling-wheel", "oscillating-cylinder", "transmission-shaft", "cantilever-beam"])
def test_every_sheet_passes_the_audit_in_millimetres_with_all_its_text(name):
    for sheet in solved(starter(name))._drawn[0]:
        drawing = read(sheet)
        audit = drawing.audit()
        assert (audit.errors, audit.fixes) == ([], [])
        assert drawing.header["$INSUNITS"] == ezdxf.units.MM
        assert drawing.header["$LIMMAX"] == (sheet.size.real, sheet.size.imag)
        assert {entity.dxf.layer for entity in drawing.modelspace()} <= set(LAYERS)
        labels = [one for figure in sheet.figures for one in figure.primitives if isinstance(one, Text)]
        assert len(drawing.modelspace().query("TEXT MTEXT")) >= len(labels) > 10


def test_links_plans_and_forces_measure_true():
    solution, drawings = four_bar()
    mechanism = group(drawings, "mechanism")
    whole = [length(one) * scale(mechanism) for one in mechanism if one.dxftype() == "LINE"]
    for link in (0.08, 0.38, 0.2):
        assert min(abs(size - link) for size in whole) < 1e-7
    for figure, letter in (("velocity", "v"), ("acceleration", "a")):
        plan = group(drawings, figure)
        exact = complex(*(solution.values[f"{letter}{way}_B"].analytic for way in "xy"))
        assert (points(plan)["b"] - points(plan)["pole"]) * scale(plan) == pytest.approx(exact, rel=1e-6)
    polygon = group(drawings, "forces-2-3")
    (reaction,) = (one for one in polygon if name_of(one) == "R_1_2")
    assert length(reaction) * scale(polygon) == pytest.approx(solution.values["R_1_2"].analytic, rel=1e-6)


def test_a_diagram_measures_as_in_the_svg():
    solution = solved(BEAM)
    diagram, svg = group([read(sheet) for sheet in solution._drawn[0]], "M"), drawn_figures(solution)["M"]
    assert len(svg.points) > 4
    for name in svg.points:
        span = (points(diagram)[name] - points(diagram)["origin"]) * scale(diagram)
        assert span == pytest.approx(svg.span("origin", name), abs=1e-3 * svg.scale)


def test_lines_take_their_weight_and_type_from_layers():
    drawing = read(solved("slider-crank", sheet__figures=["mechanism"])._drawn[0][0])
    layers = {layer.dxf.name: layer for layer in drawing.layers}
    assert [layers[name].dxf.lineweight for name in ("THICK", "MEDIUM", "THIN", "HATCH")] == [60, 35, 20, 18]
    assert drawing.linetypes.get(layers["AXES"].dxf.linetype).simplified_line_pattern() == (7, 1.2, 0.6, 1.2)
    assert len(drawing.modelspace().query('LINE[layer=="AXES"]')) == 2
    assert layers["MEASURE"].is_off()
    assert not layers["MEASURE"].dxf.plot


def test_no_visible_line_runs_through_a_hinge():
    mechanism = group(four_bar()[1], "mechanism")
    ends = [
        at(end)
        for one in mechanism
        if one.dxftype() == "LINE" and one.dxf.layer == "THICK"
        for end in (one.dxf.start, one.dxf.end)
    ]
    for hinge in "AB":
        assert sorted(abs(end - points(mechanism)[hinge]) for end in ends)[:2] == pytest.approx([1.25, 1.25], abs=0.002)


def test_only_what_lies_under_a_white_fill_is_cut():
    under, arrow, cover, over = line(-5, 5), Vector(0, 9j), Arc(0j, 2, fill="white"), line(-5j, 5j)
    parts = dict(uncovered([under, arrow, cover, over]))
    assert [[point.real for point in part.points] for part in parts[under]] == [[-5, -2], [2, 5]]
    assert parts[arrow] == [Vector(2j, 9j)]
    assert parts[over] is parts[cover] is None


def test_indices_are_stacked_in_one_editable_text():
    contents = [one.text for drawing in four_bar()[1] for one in drawing.modelspace().query("MTEXT")]
    assert any(text.startswith("План скоростей, μ") and r"\S^ v;" in text for text in contents)


@pytest.mark.parametrize("title", ["<b>&\"x\" 'y'", r"a\P{b}^J", "5%%d %<x>%", "Этюд ⊥ ә"])
def test_a_title_stays_text(title):
    drawing = read(solved("four-bar", title=title, sheet__figures=["mechanism"])._drawn[0][0])
    texts = drawing.modelspace().query("TEXT MTEXT")
    assert title in [one.plain_text(fast=False) if one.dxftype() == "MTEXT" else one.plain_text() for one in texts]


def test_the_same_input_gives_the_same_bytes_in_any_process(tmp_path):
    for seed in "12":
        command = ["draw", CASES / "four-bar.toml", "--figures", "mechanism", "--format", "dxf", "-o", tmp_path / seed]
        subprocess.run(
            [sys.executable, "-m", "graphplan", *command], env=os.environ | {"PYTHONHASHSEED": seed}, check=True
        )
    assert (tmp_path / "1" / "four-bar-1.dxf").read_bytes() == (tmp_path / "2" / "four-bar-1.dxf").read_bytes()
