"""What the sheets of members show."""

import re
import xml.etree.ElementTree as ET

import pytest
from sheets import DrawnFigure, drawn_figures, faults
from topics.strength.members.samples import CASES, couple, force, solved, supports, values

import graphplan


def case(name, **overrides):
    changes = {key.replace("__", "."): value for key, value in overrides.items()}
    return graphplan.solve(graphplan.load(CASES / f"{name}.toml", overrides=changes))


def papers(solution):
    return [round(sheet.size.real) for sheet in solution._drawn[0]]


def test_a4_is_taken_where_it_fits():
    assert papers(case("bar-hanging")) == papers(case("bar-stepped")) == [210]
    assert papers(case("beam-overhang")) == [210, 210]
    assert papers(case("beam-continuous")) == [420]


def test_a4_may_be_insisted_on():
    solution = case("shaft-stepped", sheet__size="A4")
    assert set(papers(solution)) == {210}
    assert faults(solution) == []


def test_each_ordinate_is_written_once_and_a_peak_has_its_distance():
    figures = drawn_figures(case("beam-overhang"))
    assert sorted(figures["Q"].labels[:-2]) == ["7", "−3", "−8"]
    assert sorted(figures["M"].labels[:-2]) == ["4", "8", "8.9", "x = 3.4\u00a0m", "−10"]


def test_diagrams_stand_under_the_scheme_at_its_scale():
    figures = drawn_figures(case("beam-continuous"))
    origins = {round(figures[name].points["origin"].real, 3) for name in ("Q", "M", "theta", "w")}
    assert len(origins) == 1
    assert (figures["w"].points["6_end"].real - origins.pop()) * figures["scheme"].scale == pytest.approx(14, abs=1e-3)


def test_builders_draw_the_moment_on_the_stretched_side(tmp_path):
    beam = {"length": 2, "supports": supports((0, "fixed")), "loads": [couple(2, 5)]}
    figure = drawn_figures(solved(tmp_path, "beam", moment_side="tension", **beam))["M"]
    assert figure.span("origin", "1_end").imag == pytest.approx(-5e3, rel=1e-4)


def test_figures_and_scales_may_be_chosen():
    scales = {"scheme": "0.05 m/mm", "M": "0.4 (kN*m)/mm"}
    figures = drawn_figures(case("beam-overhang", sheet__figures=["M"], sheet__scales=scales))
    assert {name: figure.scale for name, figure in figures.items()} == {"scheme": 0.05, "M": 400}


def test_the_polygons_measure_true():
    figures = drawn_figures(case("beam-timber"))
    forces, funicular = figures["forces"], figures["funicular"]
    for name, want in (("R_A", 27500), ("R_B", 62500), ("G_1", -20000)):
        tail, tip = forces.vectors[name]
        assert (tip - tail).imag * forces.scale == pytest.approx(want, rel=1e-4)
    pole_distance = (forces.points["pole"] - forces.vectors["G_1"][0]).real * forces.scale
    assert pole_distance * funicular.span("2_end", "closing_2_end").imag == pytest.approx(-60000, rel=1e-4)


def test_the_critical_section_shows_its_stresses_to_scale():
    solution = case("beam-cantilever", design__shape="channel", design__count=2)
    figures = drawn_figures(solution)
    assert faults(solution) == []
    assert figures["section-sigma"].span("origin", "top").real == pytest.approx(172e3 / 1202.2e-6, rel=1e-4)
    web = -42e3 * 349.6e-6 / (2 * 10820e-8 * 7.5e-3)
    assert figures["section-tau"].span("origin", "axis").real == pytest.approx(web, rel=1e-4)
    assert "69.86\u00a0MPa" in drawn_figures(case("shaft-cantilever"))["section"].labels


def test_russian_sheets_use_the_decimal_comma():
    solution = graphplan.solve(graphplan.load(CASES / "beam-overhang.toml", language="ru"))
    assert {"8,9", "M, кН·м"} <= set(drawn_figures(solution)["M"].labels)


@pytest.mark.parametrize(("q", "label"), [([6, -3], "6…−3"), ([-3, 6], "−3…6"), ([-6, -3], "6…3"), ([0, -3], "0…3")])
def test_a_line_load_that_turns_round_has_a_minus(tmp_path, q, label):
    load = {"from": 0, "to": 3, "q": q, "direction": "down"}
    solution = solved(tmp_path, "beam", length=3, supports=supports((0, "fixed")), loads=[load])
    assert f"q1 = {label}\u00a0kN/m" in drawn_figures(solution)["scheme"].labels


def test_a_member_at_the_limits_goes_on_from_sheet_to_sheet(tmp_path):
    held = supports(*((2 * number + 0.5, "fixed") for number in range(50)))
    loads = [force(number + 0.2, 1 + number % 7, "right") for number in range(99)]
    loads.append({"from": 0, "to": 100, "q": [1, 3], "direction": "left"})
    segments = [{"length": 1, "area": f"{10 + number % 3} cm2"} for number in range(100)]
    solution = solved(
        tmp_path, "bar", segments=segments, supports=held, loads=loads, sheet={"figures": ["scheme", "N"]}
    )
    assert faults(solution) == []
    groups = [group for svg in solution.to_svg() for group in ET.fromstring(svg).iter() if group.get("data-figure")]
    labels = [label for one in groups if one.get("data-figure") == "scheme" for label in DrawnFigure(one).labels]
    assert {label.split(" = ")[0] for label in labels} >= {f"F{number}" for number in range(1, 100)} | set(held)
    measured = {}
    for diagram in (DrawnFigure(group) for group in groups if group.get("data-figure") == "N"):
        measured |= {f"N_{name}": diagram.span("origin", name).imag for name in diagram.points if name != "origin"}
    exact = {name: value for name, value in values(solution).items() if re.fullmatch(r"N_\d+_(start|end)", name)}
    assert len(exact) > 400
    assert {name: measured[name] for name in exact} == pytest.approx(exact, abs=5)
