"""Linkages whose two assemblies meet, against formulas for their smooth motion and over seeded random sizes."""

import cmath
import math
import random

import numpy as np
import pytest
from linkage_samples import pair, solved, write
from sheets import drawn_figures, faults

import graphplan
from graphplan._language.catalogue import Language
from graphplan._topics.mechanisms.linkage.analytic.positions import find_positions
from graphplan._web.jobs.linkage import controls

X = {"x": {"through": [0, 0], "angle": 0}}


def linkage(frame, links, assembly, **drive):
    """In metres, with a crank that turns at 1 rad/s."""
    place = {} if "position" in drive else {"angle": 50}
    drive = {"speed": "1 rad/s", "direction": "ccw", **place, **drive}
    frame = frame | {"points": {"O": [0, 0], **frame.get("points", {})}}
    return {"kind": "linkage", "frame": frame, "links": dict(enumerate(links, 1)), "assembly": assembly, "drive": drive}


def bar(ends, length, **more):
    return {"bar": ends, "length": length, **more}


def four_bar(crank, coupler, rocker, base, side="left", **drive):
    links = [bar("OA", crank), bar("AB", coupler), bar("CB", rocker)]
    return linkage({"points": {"C": pair(complex(base))}}, links, {"B": f"{side} of AC"}, **drive)


def slider_crank(crank, rod, offset=0.0, side="ahead of", **drive):
    links = [bar("OA", crank), bar("AB", rod), {"block": "B", "slides": "x"}]
    return linkage({"guides": {"x": {"through": [0, offset], "angle": 0}}}, links, {"B": f"{side} A"}, **drive)


def slotted_lever(crank, base, offset=0.0, **drive):
    lever = bar("CB", 3 * crank, guides={"slot": {"through": [0, offset], "angle": 0}})
    return linkage(
        {"points": {"C": pair(base)}}, [bar("OA", crank), {"block": "A", "slides": "slot"}, lever], {}, **drive
    )


def parallelogram(**drive):
    return four_bar(0.04, 0.1, 0.04, 0.1, **drive)


def kite(**drive):
    return four_bar(0.04, 0.1, 0.1, 0.04, **drive)


def with_slider(document, rod):
    """A rod from B to a slider whose guide passes through C."""
    document["frame"]["guides"] = {"y": {"through": "C", "angle": 70}}
    document["links"] |= {4: bar("BD", rod), 5: {"block": "D", "slides": "y"}}
    document["assembly"]["D"] = "ahead of B"
    return document


def rod_and_wheel(radius, **drive):
    """Crank and rod are equal, and the wheel's centre runs through the pivot."""
    frame = {"guides": {"x": {"through": [0, -radius], "angle": 0}}}
    links = [bar("OA", 0.1), bar("AB", 0.1), {"wheel": "B", "radius": radius, "rolls": "x"}]
    return linkage(frame, links, {"B": "ahead of A"}, **drive)


def tangent_guides(radius, **drive):
    """The crank's slot and the frame's guide touch one circle, and fall into one line at angle 0."""
    guide = {"through": [0, radius], "angle": 0}
    links = [bar("OA", 0.1, guides={"slot": guide}), {"block": "B", "slides": "slot"}, {"block": "B", "slides": "x"}]
    return linkage({"guides": {"x": guide}}, links, {}, **drive)


def path_of(point, document, angles, folder):
    swept = graphplan.sweep(write(folder, document), angles)
    return swept[f"x_{point}"] + 1j * swept[f"y_{point}"]


def kite_hinge(angle):
    return np.exp(0.5j * angle) * (0.04 * np.cos(angle / 2) + np.sqrt(0.01 - (0.04 * np.sin(angle / 2)) ** 2))


# Each change point itself, and angles on all sides of them over many turns, in no order.
ANGLES = np.random.default_rng(1).permutation(np.r_[np.radians(np.arange(-1080, 1081, 45)), np.linspace(-30, 30, 301)])
FORMULAS = {
    "parallelogram": (parallelogram(), lambda angle: 0.1 + 0.04 * np.exp(1j * angle)),
    "kite": (kite(), kite_hinge),
    "kite, clockwise": (kite(direction="cw"), kite_hinge),
    "equal crank and rod": (slider_crank(0.1, 0.1), lambda angle: 0.2 * np.cos(angle)),
    "block through the pivot": (slotted_lever(0.1, -0.1 + 0j), lambda angle: 0.3 * np.exp(0.5j * angle) - 0.1),
    "rod and wheel": (rod_and_wheel(0.03), lambda angle: 0.2 * np.cos(angle)),
}


@pytest.mark.parametrize("name", FORMULAS)
def test_sweep_follows_the_smooth_motion_in_any_order_over_many_turns(name, tmp_path):
    document, formula = FORMULAS[name]
    assert path_of("B", document, ANGLES, tmp_path) == pytest.approx(formula(ANGLES), abs=1e-7)


def test_sweep_through_change_points_takes_no_angles_odd_ones_and_far_ones(tmp_path):
    assert path_of("B", kite(), np.array([]), tmp_path).shape == (0,)
    far = 1001 * math.tau + 1
    missing, endless, found = path_of("B", kite(), np.array([np.nan, np.inf, far]), tmp_path)
    assert np.isnan([missing, endless]).all()
    assert found == pytest.approx(kite_hinge(far))


def test_two_guides_that_fall_into_one_line_do_not_stop_the_driver(tmp_path):
    document, angles = tangent_guides(0.05), np.radians([-120, -1, 0, 1, 120])
    assert path_of("B", document, angles, tmp_path).real == pytest.approx(-0.05 * np.tan(angles / 2), abs=1e-7)
    solution = solved(write(tmp_path, document))
    reach = [solution.values[name].analytic for name in ("drive_min", "drive_max")]
    assert reach == pytest.approx([-math.pi, math.pi])
    assert any("assemblies meet: 0°" in remark for remark in solution.remarks)


def test_a_driver_that_cannot_turn_fully_passes_its_change_point_however_the_angle_is_written(tmp_path):
    document = four_bar(0.1, 0.05, 0.05, 0.1, angle=30)
    angles = np.radians([-50, -10, 10, 50])
    exact = np.exp(0.5j * angles) * (0.1 * np.cos(angles / 2) + np.sqrt(0.05**2 - (0.1 * np.sin(angles / 2)) ** 2))
    for turns in (0, 1, -3):
        assert path_of("B", document, angles + turns * math.tau, tmp_path) == pytest.approx(exact)


def test_a_slider_as_the_driver_pushes_its_pin_through_a_levers_pivot(tmp_path):
    links = [{"block": "A", "slides": "x"}, {"block": "A", "slides": "OB"}, bar("OB", 0.3)]
    document = linkage({"guides": X}, links, {}) | {"drive": {"speed": "1 m/s", "direction": "left", "travel": 0.1}}
    assert path_of("B", document, np.array([-0.2, 0.0, 0.2]), tmp_path) == pytest.approx([0.3] * 3)


def test_a_group_that_only_touches_its_change_point_goes_back_on_its_own_side(tmp_path):
    """The rocker of a four-bar drives a parallelogram, which lies flat just as the rocker turns back."""
    document = four_bar(0.08, 0.2, 0.2, 0.16)
    flat = cmath.rect(0.3, math.pi - math.acos((0.16**2 + 0.2**2 - 0.28**2) / (2 * 0.16 * 0.2)))
    document["frame"]["points"]["E"] = pair(0.16 + flat)
    document["links"] |= {4: bar("BD", 0.3), 5: bar("ED", 0.2)}
    document["assembly"]["D"] = "left of BE"
    hinge, other = (path_of(point, document, ANGLES, tmp_path) for point in "BD")
    assert other - hinge == pytest.approx(flat, abs=1e-7)


def test_a_group_of_class_three_on_parallel_rods_swings_through_their_flat_position(tmp_path):
    plate = bar("CD", 0.2, points={"B": [0, 0.05]})
    links = [bar("OA", 0.04), bar("AB", 0.316), plate, bar("EC", 0.1), bar("FD", 0.1)]
    rough = {"B": [0.095, 0.335], "C": [0.095, 0.285], "D": [0.295, 0.285]}
    document = linkage({"points": {"E": [0, 0.25], "F": [0.2, 0.25]}}, links, rough) | {"cycle": {}}
    left, right = (path_of(point, document, np.linspace(-7, 7, 200), tmp_path) for point in "CD")
    assert right - left == pytest.approx(0.2)
    assert left.imag.min() < 0.23 < 0.27 < left.imag.max()
    solution = solved(write(tmp_path, document))
    assert solution.ok
    assert any("move smoothly" in remark for remark in solution.remarks)


def test_a_wheel_on_a_rod_as_long_as_its_crank_rolls_through_the_pivot(tmp_path):
    solution = solved(write(tmp_path, rod_and_wheel(0.03) | {"cycle": {}}))
    assert solution.ok
    assert solution.values["stroke"].graphical == pytest.approx(0.4)


def random_change_point(seed):
    """Sizes at random, but for the one that makes the assemblies meet. Odd seeds hang a second group on the first."""
    choose = random.Random(seed)
    crank, way = choose.uniform(0.05, 0.1), cmath.rect(1, choose.uniform(0, math.tau))
    one, other = (crank * choose.uniform(1.4, 3) for _ in range(2))
    drive = {"angle": choose.uniform(-360, 360), "direction": choose.choice(("cw", "ccw"))}
    side = choose.choice(("left", "right"))
    document = [
        four_bar(crank, one, other, way * (one + other - crank), side, **drive),
        four_bar(crank, one + other - crank, one, way * other, side, **drive),
        four_bar(crank, one, crank, way * one, side, **drive),
        four_bar(crank, one, one, way * crank, side, **drive),
        slotted_lever(crank, way * crank, **drive),
        slotted_lever(crank, way * one, one - crank, **drive),
        slider_crank(crank, one, one - crank, **drive),
    ][seed // 2 % 7]
    if seed % 2 and "C" in document["frame"]["points"]:
        with_slider(document, document["links"][3]["length"] * choose.choice((1, 1, 2)))
    return document


@pytest.mark.parametrize("seed", range(42))
def test_positions_and_velocities_are_continuous_through_change_points(seed, tmp_path):
    """Each step is what the mean of the velocities at its ends makes it. A jump or a kink would not be."""
    problem = graphplan.load(write(tmp_path, random_change_point(seed)))
    angles, step = np.linspace(-4 * math.tau, 4 * math.tau, 16001, retstep=True)
    swept = graphplan.sweep(problem, angles)
    sense = problem._model.linkage.drive.sense
    for name in (name for name in swept if name[:2] in ("x_", "y_")):
        rates = swept[f"v{name}"] * sense
        assert np.isfinite(swept[name]).all()
        assert np.isnan(rates).sum() < 40
        assert (
            np.nanmax(abs(np.diff(swept[name]) / step - (rates[1:] + rates[:-1]) / 2))
            < 1e-3 * np.nanmax(abs(rates)) + 1e-6
        )
        assert np.nanmax(abs(np.diff(rates))) < 0.1 * np.nanmax(abs(rates)) + 1e-6


@pytest.mark.parametrize("seed", range(100, 114))
def test_both_routes_agree_over_a_cycle_through_change_points(seed, tmp_path):
    document = random_change_point(seed) | {"cycle": {}}
    document["links"][2]["mass"] = "2 kg"
    solution = solved(write(tmp_path, document))
    assert solution.ok
    assert any("move smoothly" in remark for remark in solution.remarks)
    assert solution.values["P_mean"].analytic == pytest.approx(0, abs=1e-5 * abs(solution.values["P_peak"].analytic))
    assert "time_ratio" not in solution.values or 0.2 < solution.values["time_ratio"].analytic < 10


def test_equal_crank_and_rod_have_a_stroke_of_four_cranks(tmp_path):
    values = solved(write(tmp_path, slider_crank(0.1, 0.1))).values
    assert (values["stroke"].graphical, values["stroke"].analytic) == pytest.approx((0.4, 0.4))
    assert values["time_ratio"].analytic == pytest.approx(1)


def test_a_kites_cycle_takes_two_turns(tmp_path):
    solution = solved(write(tmp_path, kite(position=1, zero=0) | {"cycle": {}}))
    assert solution.ok
    assert faults(solution) == []
    assert any("720°" in remark for remark in solution.remarks)
    assert not {"swing", "time_ratio", "v_B@0", "v_B@12"} & set(solution.values)
    assert solution.values["diagram_s_48"].graphical == pytest.approx(math.tau)
    figure = drawn_figures(solution)["positions"]
    for number in range(24):
        assert figure.span("O", f"B@{number}") == pytest.approx(kite_hinge(number * math.pi / 6), abs=1e-5)


def test_the_time_ratio_of_a_two_turn_cycle_is_over_both_turns(tmp_path):
    """The slider's extremes are where crank and rod lie in one line, ahead of the pivot and behind it."""
    values = solved(write(tmp_path, slider_crank(0.1, 0.25, 0.15))).values
    slope = math.asin(0.15 / 0.35)
    assert values["stroke"].analytic == pytest.approx(0.7 * math.cos(slope))
    assert values["time_ratio"].analytic == pytest.approx((3 * math.pi - 2 * slope) / (math.pi + 2 * slope))


def test_a_position_of_the_second_turn_can_be_drawn(tmp_path):
    values = solved(write(tmp_path, kite(position=15, zero=0, side="right"))).values
    assert complex(values["x_B"].graphical, values["y_B"].graphical) == pytest.approx(kite_hinge(2.5 * math.pi))
    with pytest.raises(graphplan.ProblemError, match="from 0 to 12"):
        solved(write(tmp_path, parallelogram(position=15, zero=10)))


def test_a_position_beyond_a_change_point_needs_the_line_that_is_true_there(tmp_path):
    values = solved(write(tmp_path, slider_crank(0.1, 0.1, side="behind", position=4, zero="B ahead"))).values
    assert values["x_B"].graphical == pytest.approx(-0.1)
    with pytest.raises(graphplan.ProblemError, match="in position 4 of its motion these lines are not true"):
        solved(write(tmp_path, slider_crank(0.1, 0.1, position=4, zero="B ahead")))


@pytest.mark.parametrize("name", FORMULAS)
def test_each_stop_of_the_pages_slider_draws_the_smooth_motion(name, tmp_path):
    document, formula = FORMULAS[name]
    path = write(tmp_path, document)
    stops = controls(find_positions(graphplan.load(path)._model.linkage), path.read_text("utf-8"), Language())["stops"]
    assert len(stops) == (358 if name in ("parallelogram", "equal crank and rod", "rod and wheel") else 718)
    for stop in stops[10::170]:
        changes = {".".join(change["path"]): change["value"] for change in stop["changes"]}
        swept = graphplan.sweep(graphplan.load(path, overrides=changes), stop["coordinate"])
        assert complex(swept["x_B"], swept["y_B"]) == pytest.approx(formula(stop["coordinate"]))


@pytest.mark.parametrize(
    "document",
    [kite(position=1, zero=15, of=4), slider_crank(0.1, 0.25, 0.15, position=0, zero="B ahead", of=4)],
    ids=["from an angle", "from an extreme"],
)
def test_the_pages_slider_goes_through_the_numbered_positions_of_both_turns(document, tmp_path):
    path = write(tmp_path, document)
    shown = controls(find_positions(graphplan.load(path)._model.linkage), path.read_text("utf-8"), Language())
    assert len(shown["stops"]) == 8
    for stop in shown["stops"]:
        changes = {".".join(change["path"]): change["value"] for change in stop["changes"]}
        values = graphplan.solve(graphplan.load(path, overrides=changes)).values
        drawn = (values["x_B"].graphical, values["y_B"].graphical)
        assert drawn == pytest.approx(stop["pose"][shown["points"].index("B")], abs=1e-6)


def test_on_request_the_side_is_kept_and_no_time_ratio_is_made_up(tmp_path):
    halved = solved(write(tmp_path, slider_crank(0.1, 0.1, change_points="keep side")))
    assert halved.values["stroke"].analytic == pytest.approx(0.2)
    jumping = solved(write(tmp_path, kite(change_points="keep side") | {"cycle": {}}))
    for solution in (halved, jumping):
        assert solution.ok
        assert "time_ratio" not in solution.values
        assert any("keep its side" in remark for remark in solution.remarks)
    crossed = path_of("B", parallelogram(change_points="keep side"), np.radians([270.0]), tmp_path)
    assert crossed.imag > 0


def test_sizes_that_only_just_miss_a_change_point_are_remarked_on(tmp_path):
    solution = solved(write(tmp_path, four_bar(0.04, 0.1, 0.04, 0.0866 + 0.05j)))
    assert any("miss a change point by only 0.0022" in remark for remark in solution.remarks)


def test_the_cycle_is_at_constant_speed_whatever_the_drawn_acceleration(tmp_path):
    document = slider_crank(0.1, 0.4)
    document["links"][2]["mass"] = "5 kg"
    steady = solved(write(tmp_path, document)).values
    speeding = solved(write(tmp_path, document), drive__acceleration="40 rad/s2").values
    assert speeding["M_bal"].analytic != pytest.approx(steady["M_bal"].analytic)
    assert speeding["P_mean"].analytic == pytest.approx(0, abs=1e-9)
    assert speeding["P_peak"].analytic == pytest.approx(steady["P_peak"].analytic)
