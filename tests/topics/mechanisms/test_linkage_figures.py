"""What a lecturer looks for on a linkage's sheets: names, dimensions, signs, and arrows that can be told apart."""

import cmath
import functools
import itertools
import math

import numpy as np
import pytest
import shapely
from linkage_samples import solved, starter
from sheets import faults

import graphplan
from graphplan._drawing.apart import shifts_apart
from graphplan._drawing.primitives import AXIS, MEDIUM, THICK, Arc, Mark, Path, Text, Vector
from graphplan._geometry import xy


@functools.cache
def drawn(name, figures, **changes):
    return solved(starter(name), sheet__figures=figures.split(), **changes)


def shapes(solution, figure, kind):
    parts = (one for sheet in solution._drawn[0] for one in sheet.figures if figure in (one.name, None))
    return [shape for part in parts for shape in part.primitives if isinstance(shape, kind)]


def texts(solution, figure=None):
    return [text.shaped.text.replace("\u00a0", " ") for text in shapes(solution, figure, Text)]


def marks(solution, figure):
    return {mark.name: mark.at for mark in shapes(solution, figure, Mark)}


def chord_error(solution, letter):
    values = [value for name, value in solution.values.items() if name.startswith(f"diagram_{letter}_")]
    return max(abs(one.graphical - one.analytic) for one in values) / max(abs(one.analytic) for one in values)


@pytest.mark.parametrize(
    ("name", "output", "far_end"), [("shaper", "D", "7′"), ("six-bar", "E", "6′"), ("v-engine", "B", "6")]
)
def test_points_carry_their_positions_and_both_extremes_are_named(name, output, far_end):
    solution = drawn(name, "positions")
    names = {part.replace("_", "") for text in texts(solution, "positions") for part in text.split(", ")}
    assert {f"{point}{number}" for point in ("A", output) for number in (*range(12), far_end)} <= names
    assert not any(text.isdigit() for text in names)
    assert any(f"extreme positions are 0 and {far_end}." in text for text in texts(solution))
    assert faults(solution) == []


def test_only_the_working_and_the_extreme_positions_have_blocks():
    paths = shapes(drawn("shaper", "positions"), "positions", Path)
    blocks = [path for path in paths if path.closed and len(path.points) == 4]
    assert sorted(bool(block.pen.dashes) for block in blocks) == [False] * 2 + [True] * 4


def test_a_chosen_path_is_bolder_than_the_others_and_passes_through_its_point():
    solution = drawn("six-bar", "positions", cycle__paths="S2")
    curves = [path for path in shapes(solution, "positions", Path) if len(path.points) > 50]
    (chosen,) = (path for path in curves if path.pen.width > 2 * AXIS.width)
    places = [at for name, at in marks(solution, "positions").items() if name.startswith("S2@")]
    assert len(places) == 12
    assert max(shapely.distance(shapely.LineString(xy(chosen.points)), shapely.points(xy(places)))) < 0.1


@pytest.mark.parametrize(("along", "title"), [(None, "x"), ("up", "y"), (30, "30°")])
def test_the_diagrams_of_a_coupler_point(along, title):
    changes = {} if along is None else {"cycle__along": along}
    solution = drawn("six-bar", "diagrams", cycle__output="S2", **changes)
    values = solution.values
    way = cmath.rect(1, math.radians({None: 0, "up": 90}.get(along, along)))

    def projected(letter, number):
        return (complex(*(values[f"{letter}{axis}_S2@{number}"].analytic for axis in "xy")) / way).real

    assert solution.ok
    assert values["diagram_s_6"].graphical == pytest.approx(projected("", 3) - projected("", 0))
    assert values["diagram_a_6"].analytic == pytest.approx(projected("a", 3))
    assert values["stroke"] == drawn("six-bar", "positions").values["stroke"]
    assert any(f"point S2 in the direction {title}" in text for text in texts(solution))


def test_a_rockers_point_stands_for_the_rocker_unless_it_has_a_direction():
    assert drawn("six-bar", "diagrams", cycle__output="B").values["diagram_s_1"].unit == "rad"
    assert drawn("six-bar", "diagrams", cycle__output="B", cycle__along=0).values["diagram_s_1"].unit == "m"
    with pytest.raises(graphplan.ProblemError, match="names no point"):
        drawn("six-bar", "diagrams", cycle__output=3, cycle__along=0)


@pytest.mark.parametrize("name", ["whitworth", "slotting-machine"])
def test_chords_that_are_far_off_are_cut_finer_and_the_results_keep_their_places(name):
    fixed = drawn(name, "diagrams", cycle__intervals=24)
    finer = drawn(name, "diagrams")
    assert fixed.ok
    assert finer.ok
    assert chord_error(fixed, "a") > 0.05
    assert max(chord_error(finer, "v"), chord_error(finer, "a")) < 0.05
    assert all(finer.values[key].analytic == pytest.approx(one.analytic, abs=1e-9) for key, one in fixed.values.items())
    assert not any("fine" in key for key in fixed.values)


def test_a_diagrams_ordinates_are_numbered_true_to_its_factor():
    solution = drawn("shaper", "diagrams")
    origin = marks(solution, "diagram-s")["origin"]
    (number,) = (text for text in shapes(solution, "diagram-s", Text) if text.shaped.text == "0.4")
    height = (number.at + number.shaped.centre - origin).imag
    assert height * solution.figures["diagram-s"].scale == pytest.approx(0.4)
    assert f"{solution.values['stroke'].analytic:.3f}" in texts(solution, "diagram-s")


@pytest.mark.parametrize("direction", ["cw", "ccw"])
def test_the_driving_moment_is_positive_over_the_turn_from_position_0(direction):
    solution = drawn("shaper", "moment", drive__direction=direction)
    origin = marks(solution, "moment")["origin"]
    (curve,) = (path for path in shapes(solution, "moment", Path) if path.pen == THICK)
    mean = np.mean([(point - origin).imag for point in curve.points]) * solution.figures["moment"].scale
    assert mean == pytest.approx(solution.values["P_mean"].analytic / (75 * math.pi / 30), rel=0.01)
    assert mean > 0
    lowest = min(text.at.imag for text in shapes(solution, "moment", Text))
    row = [text.shaped.text for text in shapes(solution, "moment", Text) if text.at.imag < lowest + 0.1]
    assert row == [str(angle) for angle in range(0, 361, 30)]


def test_the_cranks_angle_and_the_frame_are_dimensioned_and_the_links_listed():
    solution = drawn("six-bar", "mechanism")
    pivot = marks(solution, "mechanism")["O"]
    (arc,) = (arc for arc in shapes(solution, "mechanism", Arc) if abs(arc.centre - pivot) < 1e-6 and not arc.whole)
    assert (arc.start, math.degrees(arc.sweep)) == pytest.approx((0, 140))
    assert {"φ1", "400", "180", "260"} <= set(texts(solution, "mechanism"))
    written = " ".join(texts(solution))
    assert all(size in written for size in ("l_OA = 110", "l_AB = 420", "l_O1D = 330", "l_BD = 280", "l_DE = 380"))


def test_a_tool_holder_stands_square_on_a_ram_that_is_welded_to_its_block():
    solution = solved(starter("shaper"), sheet__figures=["mechanism"], links__5__points={"K": [150, -80]})
    at = marks(solution, "mechanism")
    corner = complex(at["K"].real, at["D"].imag)
    paths = shapes(solution, "mechanism", Path)

    def order(*points):
        return next(i for i, path in enumerate(paths) if path.points[: len(points)] == pytest.approx(points))

    assert order(at["D"], corner) < order(at["D"] - 5 - 2.75j)  # so the block hides the ram's root
    assert paths[order(corner, at["K"])].pen == THICK
    assert paths[order(at["D"] + 5)].fill == "black"


@pytest.mark.parametrize("name", ["six-bar", "slotting-machine", "whitworth", "v-engine"])
def test_arcs_of_angular_rates_cross_a_link_and_keep_off_the_supports(name):
    solution = drawn(name, "mechanism")
    paths = shapes(solution, "mechanism", Path)
    links = shapely.MultiLineString([xy(path.outline()) for path in paths if path.pen == THICK])
    pivots = [at for point, at in marks(solution, "mechanism").items() if f"x_{point}" not in solution.values]
    arcs = [arc for arc in shapes(solution, "mechanism", Arc) if arc.pen == MEDIUM and arc.radius > 5]
    assert len(arcs) >= 5
    for arc in arcs:
        assert shapely.intersects(shapely.LineString(xy(arc.outline())), links)
        assert min(abs(point - pivot) for point in arc.outline() for pivot in pivots) > 7


@pytest.mark.parametrize("name", ["six-bar", "shaper", "press", "v-engine"])
def test_no_force_of_a_polygon_covers_another_and_small_ones_are_enlarged(name):
    solution = drawn(name, "forces")
    for figure in (figure for figure in solution.figures if figure.startswith("forces-")):
        arrows = shapes(solution, figure, Vector)
        long = [arrow for arrow in arrows if abs(arrow.tip - arrow.tail) >= 2]
        for first, second in itertools.combinations(long, 2):
            heads = (shapely.Polygon(xy(arrow.head.points)) for arrow in (first, second))
            assert shapely.intersection(*heads).area <= 0.05
            lines = [shapely.LineString(xy(arrow.outline())) for arrow in (first, second)]
            assert shapely.intersection(lines[0], lines[1].buffer(0.05)).length < 3
        has_small = any(0.04 < abs(arrow.tip - arrow.tail) < 2 for arrow in arrows)
        assert not has_small or any(one.startswith(f"detail-{figure}-") for one in solution.figures)
    assert faults(solution) == []


def test_only_an_arrow_that_would_merge_with_another_is_moved():
    arrows = [Vector(0, 40), Vector(40, 60), Vector(60, 60 + 30j), Vector(60 + 30j, 60)]
    assert shifts_apart(arrows) == [0, 0, 0, 3]
