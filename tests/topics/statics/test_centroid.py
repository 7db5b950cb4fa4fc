import cmath
import math

import pytest
from random_problems import solved, starter_text
from sheets import drawn_figures, faults

import graphplan
from graphplan._methods.sections import formulas

STARTER = starter_text("centroid")
SQUARE = {"shape": "rectangle", "width": 100, "height": 100}


def figure(*parts, key="parts"):
    return solved('kind = "centroid"\nunits = { length = "mm" }', **{key: list(parts)})


def centroid(solution):
    assert solution.ok
    return complex(solution.values["x_C"].graphical, solution.values["y_C"].graphical) * 1000


def test_the_worked_example():
    solution = solved(STARTER)
    assert centroid(solution) == pytest.approx(82.7 + 29.6j, abs=0.05)
    assert solution.values["A_3"].graphical == pytest.approx(-math.pi * 0.1**2 / 2)


def test_the_course_s_wire():
    assert centroid(solved(starter_text("wire-figure"))) == pytest.approx(84 + 126j, abs=0.5)


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ({"shape": "triangle", "width": 90, "height": 60, "mirror": True}, -30 + 20j),
        ({"shape": "triangle", "points": [[0, 0], [90, 30], [30, 60]]}, 40 + 30j),
        ({"shape": "triangle", "points": [[0, 0], [0, 90], [-30, 120]]}, -10 + 70j),
        ({"shape": "semicircle", "radius": 30, "direction": "left"}, -40 / math.pi),
        ({"shape": "sector", "radius": 30, "from": 180, "to": 270}, -40 / math.pi * (1 + 1j)),
        ({"shape": "sector", "radius": 30, "from": 0, "to": 60}, cmath.rect(60 / math.pi, math.pi / 6)),
        ({"shape": "sector", "radius": 30, "from": 90, "to": 0, "mirror": True}, 40 / (3 * math.pi) * (1 - 1j)),
        ({"shape": "segment", "radius": 100, "from": 30, "to": 150}, 70.502j),
        ({"shape": "ellipse", "width": 80, "height": 40, "anchor": "bottom left"}, 40 + 20j),
        ({"shape": "polygon", "points": [[0, 0], [0, 30], [30, 30], [60, 0], [0, 0]]}, (70 + 40j) / 3),
        ({"shape": "rectangle", "width": 40, "height": 20, "turn": 90, "at": [5, 5]}, -5 + 25j),
        ({"shape": "rectangle", "points": [[40, 0], [10, 20]]}, 25 + 10j),
    ],
)
def test_the_handbook_s_centroids(part, expected):
    assert centroid(figure(part)) == pytest.approx(expected, abs=1e-3)


def test_a_disc_with_a_hole_of_half_its_size():
    """The classic answer is R/6 on the other side."""
    hole = {"shape": "circle", "radius": 30, "anchor": "right", "at": "right of 1", "cut": True}
    assert centroid(figure({"shape": "circle", "radius": 60}, hole)) == pytest.approx(-10)


def test_a_half_hoop():
    assert centroid(figure({"shape": "arc", "radius": 50, "from": 0, "to": 180}, key="wires")) == pytest.approx(
        100j / math.pi
    )


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ({"at": "top of 1"}, 50 + 105j),
        ({"at": "Left of part 1"}, -10 + 50j),
        ({"at": "bottom right of 1"}, 90 - 5j),
        ({"at": "right top of 1", "anchor": "top left", "shift": [3, -2]}, 113 + 93j),
        ({"at": "top left of 1", "cut": True}, 10 + 95j),
        ({"at": "center of 1", "cut": True}, 50 + 50j),
    ],
)
def test_a_part_is_put_against_an_earlier_one(place, expected):
    values = figure(SQUARE, {"shape": "rectangle", "width": 20, "height": 10} | place).values
    assert complex(values["x_2"].graphical, values["y_2"].graphical) * 1000 == pytest.approx(expected)


def test_a_part_may_lie_in_a_cut_out_that_is_listed_first():
    hole, island = ({"shape": "circle", "radius": radius, "at": [40, 50]} for radius in (30, 10))
    assert centroid(figure(hole | {"cut": True}, island, SQUARE)) == pytest.approx(
        (500000 - 32000 * math.pi) / (10000 - 800 * math.pi) + 50j
    )


def test_a_rounded_coordinate_is_no_overlap():
    plate = {"shape": "triangle", "points": [[0, 0], [100, 0], [50, 86.6]]}
    corner = {"shape": "sector", "radius": 50, "from": 0, "to": 60, "cut": True}
    assert figure(plate, corner).ok


def test_a_ruler_on_the_sheet_gives_the_centroids():
    solution = solved(STARTER)
    drawn = drawn_figures(solution)["figure"]
    assert drawn.span("O", "C") == pytest.approx(0.08272 + 0.02959j, abs=2e-5)
    assert drawn.span("O", "C2") == pytest.approx((0.5 + 0.2j) / 3, abs=2e-5)
    assert {"200", "100", "R100"} <= set(drawn.labels)


def test_the_bars_of_a_truss_are_drawn_cleanly():
    chords = {"shape": "line", "points": [[0, 0], [20, 0], [40, 0], [60, 0], [40, 25], [20, 15], [0, 0]]}
    solution = figure(chords, {"shape": "line", "points": [[20, 0], [20, 15], [40, 0], [40, 25]]}, key="wires")
    assert solution.values["L_9"].analytic == pytest.approx(0.025)
    assert faults(solution) == []


def test_the_check_fails_if_a_part_s_formula_is_wrong(monkeypatch):
    def misplaced(sizes):
        return formulas.Formulas(right(sizes).measure, 0.424 * sizes["R"])

    right = formulas.FORMULAS["semicircle"]
    monkeypatch.setitem(formulas.FORMULAS, "semicircle", misplaced)
    assert not solved(STARTER).ok


@pytest.mark.parametrize(
    ("lines", "cause"),
    [('A_2 = "5000 mm2"\nA = "29292 mm2"', "was added"), ('y_3 = "42.4 mm"\ny_C = "-51.8 mm"', "common origin")],
)
def test_a_usual_slip_is_named_and_followed(run, tmp_path, lines, cause):
    run("new", "centroid")
    (tmp_path / "h.toml").write_text(f"[values]\n{lines}")
    answer = run("check", "centroid.toml", "h.toml", "--json").output
    assert cause in answer
    assert answer.count('"follows"') == 1


HOLE = {"shape": "circle", "radius": 20, "cut": True}


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ([SQUARE, SQUARE | {"at": [90, 0]}], "Parts 1 and 2 overlap, at x = 90.mm … 100.mm"),
        ([SQUARE, HOLE | {"at": [90, 50]}], "Cut-out 2 reaches outside"),
        ([SQUARE, HOLE | {"at": [40, 50]}, HOLE | {"at": [60, 50]}], "Cut-outs 2 and 3 overlap"),
        ([SQUARE, SQUARE | {"cut": True}], "no material"),
        ([HOLE], "no material"),
        ([SQUARE | {"at": "top of 1"}], "no part before it"),
        ([SQUARE, SQUARE | {"at": "above"}], "does not name a place"),
        ([SQUARE, SQUARE | {"at": "heel of 1"}], "not known here"),
        ([SQUARE | {"radius": 5}], "no meaning"),
        ([SQUARE, HOLE | {"radius": 1e-4, "at": [9, 9]}], "too small"),
        ([{"shape": "polygon", "points": [[0, 0], [9, 9], [9, 0], [0, 9]]}], "cross"),
        ([{"shape": "triangle", "points": [[0, 0], [1, 1], [2, 2]]}], "no area"),
        ([{"shape": "triangle", "points": [[0, 0], [1, 1]]}], "must be 3"),
        ([{"shape": "sector", "radius": 5, "from": 0, "to": 360}], "whole turn"),
    ],
)
def test_errors(parts, cause):
    with pytest.raises(graphplan.ProblemError, match=cause):
        figure(*parts)


@pytest.mark.parametrize(
    "wires",
    [
        [{"shape": "line", "points": [[0, 0], [50, 50], [20, 20]]}],
        [{"shape": "circle", "radius": 9}, {"shape": "arc", "radius": 9, "from": -30, "to": -10}],
    ],
)
def test_a_doubled_wire_is_refused(wires):
    with pytest.raises(graphplan.ProblemError, match="lie on each other"):
        figure(*wires, key="wires")


def test_a_hole_has_its_place_dimensioned_although_its_rim_is_level_with_the_plate_s_middle():
    hole = {"shape": "circle", "radius": 13, "at": [37, 63], "cut": True}
    assert drawn_figures(figure(SQUARE, hole))["figure"].labels.count("37") == 2
