"""What the sheets of members show."""

import pytest
from members.samples import CASES, couple, solved, supports
from sheets import drawn_figures, faults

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
