import math
import random
import re

import pytest
from random_problems import loaded, random_text, solved, starter_text
from sheets import drawn_figures, faults

import graphplan
from graphplan._mechanics.profiles import TABLES, profile_rows
from graphplan._mechanics.sections.model import area_of
from graphplan._mechanics.sections.parts import Part
from graphplan._mechanics.sections.rolled import rolled
from graphplan._methods.sections import inertia
from graphplan._methods.sections.bending import Bending
from graphplan._methods.sections.built_up import BuiltUp
from graphplan._solvers.sections import SAMPLED, bent, integrals
from graphplan._worksheet.moves import Measure

STARTER = starter_text("composite-section")
CENTIMETRES = {"m": 1e2, "m2": 1e4, "m3": 1e6, "m4": 1e8, "rad": 180 / math.pi}


def section(*parts):
    return solved('kind = "composite-section"\nunits = { length = "cm" }', parts=list(parts))


def holds(solution, within=1e-3, **expected):
    """In centimetres and degrees."""
    assert solution.ok
    found = {name: solution.values[name].graphical * CENTIMETRES[solution.values[name].unit] for name in expected}
    assert found == pytest.approx(expected, rel=within, abs=1e-9)


def test_the_worked_example():
    """The text prints I_y = 294.6 and I_min = 280.6, but its own terms 94.3 + 38.0 + 157 + 15.3 make 304.6."""
    solution = solved(STARTER)
    holds(solution, x_C=-0.707, y_C=3.86, I_x=4234, I_y=304.6, I_xy=-236, I_max=4248, I_min=290.6)
    holds(solution, 5e-3, alpha_0=3 + 25 / 60, alpha_0_mohr=3 + 25 / 60, I_max_mohr=4248, I_min_mohr=290.6)


def test_a_t_section_has_two_moduli():
    flange, web = ({"shape": "rectangle", "width": width, "height": height} for width, height in ((12, 2), (2, 12)))
    solution = section(flange, web | {"at": "bottom of 1"})
    holds(solution, y_C=-2.5, I_x=884, I_y=296, I_xy=0, W_x_top=884 / 4.5, W_x_bottom=884 / 9.5, W_u=884 / 9.5)


def test_two_channels_whose_greater_moment_is_about_y():
    pair = [{"profile": "швеллер 20"}, {"profile": "channel 20", "mirror": True, "at": "right of 1", "shift": [10, 0]}]
    about_y = 2 * (113 + 23.4 * (12.6 - 2.07) ** 2)
    holds(section(*pair), I_min=3040, I_max=about_y, alpha_0=0, alpha_u=90, W_v=304, i_min=math.sqrt(3040 / 46.8))


def test_a_right_triangle_s_principal_axes():
    solution = section({"shape": "triangle", "width": 6, "height": 12})
    holds(
        solution, I_x=288, I_y=72, I_xy=-72, I_max=180 + 36 * math.sqrt(13), alpha_0=math.degrees(math.atan(2 / 3)) / 2
    )


@pytest.mark.parametrize(("turn", "mirror", "sign"), [(0, False, -1), (90, False, 1), (180, False, -1), (0, True, 1)])
def test_an_angle_s_product_of_inertia_follows_its_legs(turn, mirror, sign):
    solution = section({"profile": "уголок 90х90х7", "turn": turn, "mirror": mirror})
    holds(solution, I_xy=55.36 * sign, alpha_u=-45 * sign, I_max=149.67, I_min=38.94)


def test_an_unequal_angle_lying_on_its_long_leg():
    solution = section({"profile": "angle 100x63x8", "turn": 90, "anchor": "heel"})
    holds(solution, A=12.57, x_C=-3.32, y_C=1.5, I_x=39.21, I_y=126.96)


SHAPES = [
    {"profile": "channel 16a"},
    {"profile": "angle 125x80x10"},
    {"shape": "rectangle", "width": 4, "height": 9},
    {"shape": "ellipse", "width": 4, "height": 9},
    {"shape": "semicircle", "radius": 4},
    {"shape": "sector", "radius": 4, "from": 0, "to": 90},
    {"shape": "sector", "radius": 4, "from": 10, "to": 250},
    {"shape": "segment", "radius": 4, "from": 10, "to": 60},
    {"shape": "triangle", "points": [[0, 0], [5, 0], [7, 3]]},
    {"shape": "triangle", "points": [[0, 0], [6, 0], [3, -8]]},
    {"shape": "polygon", "points": [[0, 0], [6, 1], [2, 2], [1, 7]]},
]


@pytest.mark.parametrize("part", SHAPES)
def test_turning_and_mirroring_keep_the_principal_values(part):
    plain, rng = section(part).values, random.Random(str(part))
    kept = {name: plain[name].analytic * CENTIMETRES[plain[name].unit] for name in ("I_max", "I_min", "W_u", "W_v")}
    for turn, mirror in ((270, True), (rng.uniform(0, 360), False), (rng.uniform(0, 360), True)):
        holds(section(part | {"turn": turn, "mirror": mirror}), 1e-5, **kept)


@pytest.mark.parametrize("shape", TABLES)
def test_every_outline_agrees_with_its_table(shape):
    """Within the rounding of the table's figures."""
    for row in profile_rows(shape):
        tabled = rolled(shape, row)
        outline = area_of(Part("profile", profile=tabled))
        (area, about_y, about_x), (_, yy, xy), (_, _, xx) = integrals(outline, tabled.centroid)
        wanted = [tabled.inertia_x, tabled.inertia_y, tabled.product]
        assert area == pytest.approx(tabled.area, rel=0.005), row
        assert [xx, yy, xy] == pytest.approx(wanted, rel=0.005, abs=6e-11), row
        assert abs(complex(about_x, about_y)) / area < 1e-4, row


def test_a_tube_has_no_mohr_s_circle_and_no_special_axes():
    solution = section({"shape": "circle", "diameter": 12}, {"shape": "circle", "diameter": 10, "cut": True})
    holds(solution, I_min=math.pi * (12**4 - 10**4) / 64, alpha_0=0)
    assert "mohr" not in drawn_figures(solution)
    assert faults(solution) == []


def test_a_bolt_hole_in_a_web():
    hole = {"shape": "rectangle", "width": 0.52, "height": 2, "at": "centre of 1", "shift": [0, 4], "cut": True}
    holds(section({"profile": "I-beam 20"}, hole), A=25.76, y_C=-4.16 / 25.76)


def test_a_ruler_on_the_sheets_gives_the_true_values():
    drawn = drawn_figures(solved(STARTER))
    assert drawn["section"].scale in (0.002, 0.0025)
    assert drawn["section"].span("C1", "C2") == pytest.approx(-0.0247 + 0.1347j, abs=1e-5)
    assert {"220", "110", "90", "24.7", "310"} <= set(drawn["section"].labels)
    assert drawn["mohr"].span("O", "A") == pytest.approx(4248e-8, rel=1e-3)
    assert drawn["mohr"].span("O", "Dx") == pytest.approx(4234e-8 - 236e-8j, rel=1e-3)
    assert drawn["ellipse"].span("C", "V") == pytest.approx(-0.00595 + 0.09936j, rel=1e-3)


def test_the_check_fails_if_mohr_s_circle_has_a_wrong_radius(monkeypatch):
    make = Measure.make
    monkeypatch.setattr(Measure, "make", lambda move, values: make(move, values) * (1.001 if move.scale else 1))
    assert not solved(STARTER).ok


def test_the_check_fails_if_a_mirrored_angle_keeps_its_sign(monkeypatch):
    monkeypatch.setattr(inertia, "_terms", lambda formula, sign=1: [(1, formula)] if formula else [])
    assert not solved(STARTER).ok


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ('I_xy = "-346.9 cm4"\nalpha_0 = 5.0', "wrong sign"),
        ('I_x = "2644 cm4"\nalpha_0 = 5.7', "transfer of the axes"),
        ("alpha_0 = -3.43\nalpha_u = -3.43", "minus"),
    ],
)
def test_a_usual_slip_is_named_and_followed(run, tmp_path, lines, cause):
    run("new", "composite-section", "p.toml")
    (tmp_path / "h.toml").write_text(f"[values]\n{lines}")
    answer = run("check", "p.toml", "h.toml", "--json").output
    assert cause in answer
    assert answer.count('"follows"') == 1


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ([{"profile": "I-beam 20"}, {"profile": "channel 20"}], "overlap"),
        ([{"profile": "angle 90x5"}], "90x6, 90x7, 90x8, 90x9"),
        ([{"profile": "tee 20"}], "does not name a rolled profile"),
        ([{"profile": "I-beam 20", "width": 5}], "no meaning"),
        ([{"width": 5}], "shape, profile"),
    ],
)
def test_errors(parts, cause):
    with pytest.raises(graphplan.ProblemError, match=cause):
        section(*parts)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("is_held", [False, True])
def test_both_routes_bend_a_section_alike(seed, is_held):
    layout = loaded(random_text("composite-section", seed))._model
    by_parts, by_outline = Bending(BuiltUp(layout), is_held), bent(layout, is_held=is_held)
    top, bottom = (by_parts.inertia / abs(by_parts.above_axis(fibre)) for fibre in by_parts.fibres)
    cut = by_parts.worst_cut
    within = SAMPLED + 4 * by_outline.section.doubt
    assert by_outline.slope == pytest.approx(by_parts.slope, abs=within)
    assert (by_outline.top_modulus, by_outline.bottom_modulus) == pytest.approx((top, bottom), rel=within)
    assert by_outline.shear == pytest.approx(abs(by_parts.shear(cut)) if cut else 0, rel=within)


def test_a_triangle_s_shear_is_greatest_at_half_its_height():
    triangle = bent(
        loaded('kind = "composite-section"\nparts = { shape = "triangle", points = [[0, 0], [4, 0], [2, 6]] }')._model
    )
    assert triangle.shear == pytest.approx(1.5 / 12)
    assert triangle.cut_at(1.0) == pytest.approx((2, 3 * 2))
    assert (triangle.top_modulus, triangle.bottom_modulus) == pytest.approx((6, 12))


@pytest.mark.parametrize(
    ("parts", "warning"),
    [
        ([{"shape": "rectangle", "width": 240, "height": 12}], "a bare number is in metres"),
        ([{"shape": "circle", "radius": 2}, {"shape": "circle", "radius": "2 mm", "cut": True}], "Part 2 is 4.mm"),
    ],
)
def test_a_slip_of_units_gets_a_warning(parts, warning):
    assert re.search(warning, " ".join(loaded('kind = "composite-section"', parts=parts).warnings))
