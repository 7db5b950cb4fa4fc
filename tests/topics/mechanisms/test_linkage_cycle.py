"""The cycle, wheels and other drivers, against formulas worked out for each simple mechanism."""

import math

import numpy as np
import pytest
from linkage_samples import CASES, mixed_chain, solved, starter, write
from sheets import drawn_figures, faults

import graphplan


def test_shaper_stroke_and_time_ratio():
    values, half_swing = solved("shaper").values, math.asin(130 / 350)
    assert values["stroke"].analytic == pytest.approx(2 * 0.64 * math.sin(half_swing), rel=1e-12)
    assert values["stroke"].graphical == pytest.approx(values["stroke"].analytic, rel=1e-12)
    assert values["time_ratio"].analytic == pytest.approx(
        (math.pi + 2 * half_swing) / (math.pi - 2 * half_swing), rel=1e-9
    )


def test_four_bar_swing_transmission_angle_and_grashof():
    def angle(a, b, opposite):
        return math.acos((a * a + b * b - opposite**2) / (2 * a * b))

    solution = solved("four-bar")
    assert solution.values["swing"].analytic == pytest.approx(angle(160, 200, 280) - angle(160, 200, 120), rel=1e-10)
    assert solution.values["gamma_min_2_3"].analytic == pytest.approx(angle(200, 200, 80), rel=1e-9)
    assert any("holds" in remark and "a crank and a rocker" in remark for remark in solution.remarks)


def test_a_driver_that_cannot_turn_fully_gets_its_real_range():
    """Links 2 and 3 fold when A is 250 mm from O1, and stretch when it is 750 mm away."""
    values, base = solved("six-bar").values, math.hypot(400, 200)
    low, high = (math.acos((400**2 + base**2 - d**2) / (800 * base)) - math.atan(0.5) for d in (250, 750))
    assert (values["drive_min"].analytic, values["drive_max"].analytic) == pytest.approx((low, high), abs=1e-9)


@pytest.mark.parametrize(("direction", "sign"), [("ccw", 1), ("cw", -1)])
def test_positions_count_from_an_extreme_in_the_direction_of_rotation(direction, sign):
    zero, third = (solved("rocker-slider", k=k, drive__direction=direction) for k in (0, 3))
    assert zero.values["v_D"].graphical == pytest.approx(0, abs=1e-9)
    assert zero.values["x_D"].analytic < third.values["x_D"].analytic
    turned = third.values["drive"].analytic - zero.values["drive"].analytic
    assert math.remainder(turned, math.tau) == pytest.approx(sign * math.pi / 2)


def test_zero_may_be_an_angle_or_a_rockers_extreme():
    by_angle = solved("four-bar", drive__position=2, drive__of=8, drive__zero=100)
    assert by_angle.values["drive"].analytic == pytest.approx(math.radians(10))
    by_rocker = solved("four-bar", drive__position=0, drive__zero="3 ccw").values
    assert by_rocker["omega_3"].graphical == pytest.approx(0, abs=1e-8)
    assert by_rocker["epsilon_3"].graphical < 0


def test_sweep_matches_the_slider_crank_formulas_and_keeps_the_arrays_shape():
    angles = np.linspace(0, math.tau, 600).reshape(20, 30)
    swept = graphplan.sweep(CASES / "slider-crank.toml", angles)
    rise = 0.014 - 0.02 * np.sin(angles)
    run = np.sqrt(0.068**2 - rise**2)
    assert swept["x_B"] == pytest.approx(0.02 * np.cos(angles) + run, rel=1e-12)
    assert swept["vx_B"] == pytest.approx(-80 * 0.02 * (rise * np.cos(angles) / run - np.sin(angles)), abs=1e-12)


def test_sweep_is_nan_where_the_links_cannot_meet_and_gives_forces_on_request():
    swept = graphplan.sweep(CASES / "six-bar.toml", np.radians([50, 180]), forces=True)
    assert swept["M_bal"][0] == pytest.approx(-1273.83096)
    assert np.isnan(swept["x_B"][1])
    assert np.isnan(swept["M_bal"][1])


def test_sweep_follows_one_assembly_of_a_class_three_group_in_any_order():
    angles = np.radians([400.0, 70, -100, 260, 40])
    swept = graphplan.sweep(starter("class-three"), angles)
    assert swept["x_B"][[0, 2]] == pytest.approx(swept["x_B"][[4, 3]], abs=1e-10)
    assert swept["a_D"][1] == pytest.approx(solved(starter("class-three")).values["a_D"].graphical)


def test_a_class_three_group_that_stops_is_no_crank_though_every_angle_can_be_reached(tmp_path):
    """Its assembly spans more than a turn, and does not join up."""
    solution = solved(write(tmp_path, mixed_chain(256, loaded=True).document))
    assert solution.ok
    assert {"drive_min", "drive_max"} & set(solution.values)
    assert "P_peak" not in solution.values


def test_the_peak_power_may_be_at_the_very_end_of_a_range():
    peak = solved("six-bar", drive__range=[20, 80], drive__angle=40).values["P_peak"].analytic
    ends = [solved("six-bar", drive__angle=angle).values["P_drive"].graphical for angle in (20, 80)]
    assert peak == pytest.approx(max(ends, key=abs))


def test_the_course_sheet_holds_positions_plans_and_diagrams():
    solution = solved(
        "scotch-yoke",
        cycle={"accelerations": [1, 5], "paths": ["A"]},
        sheet__figures=["positions", "plans", "diagrams"],
    )
    figures = drawn_figures(solution)
    assert len(solution.to_svg()) == 1
    assert {name for name in figures if name.startswith("acceleration")} == {"acceleration-1", "acceleration-5"}
    for number in range(12):
        speed = abs(figures[f"velocity-{number}"].span("pole", "b"))
        assert speed == pytest.approx(solution.values[f"v_B@{number}"].analytic, abs=1e-4)
    assert faults(solution) == []
    # A chord of a sine over a step h has the slope at its middle times sin(h/2)/(h/2).
    shrink, sample = math.sin(math.pi / 24) / (math.pi / 24), solution.values["diagram_v_5"]
    assert sample.graphical == pytest.approx(sample.analytic * shrink, rel=1e-9)
    assert figures["diagram-v"].span("origin", "5").imag == pytest.approx(sample.graphical, rel=1e-4)
    assert solution.values["diagram_a_2"].graphical == pytest.approx(
        solution.values["diagram_a_2"].analytic * shrink**2
    )


def test_a_rolling_wheel_turns_about_its_point_of_contact():
    values = solved(starter("rolling-wheel")).values
    assert values["omega_3"].graphical == pytest.approx(-values["vx_B"].graphical / 0.13)
    assert values["v_C"].graphical == pytest.approx(abs(values["omega_3"].analytic) * 0.26 * math.sin(math.radians(65)))


@pytest.mark.parametrize(("side", "fixed", "ratio"), [("outside", 0.2, 3), ("inside", 0.4, -3)])
def test_a_wheel_on_an_arm_follows_willis(side, fixed, ratio, tmp_path):
    document = {
        "kind": "linkage",
        "frame": {"points": {"O": [0, 0]}, "wheels": {"sun": {"centre": "O", "radius": fixed}}},
        "links": {1: {"bar": "OA", "length": 0.3}, 2: {"wheel": "A", "radius": 0.1, "rolls": "sun", "side": side}},
        "drive": {"speed": "2 rad/s", "acceleration": "5 rad/s2", "direction": "ccw", "angle": 30},
        "loads": [{"link": 2, "moment": 10, "direction": "cw"}],
    }
    solution = solved(write(tmp_path, document))
    drawn = [solution.values[name].graphical for name in ("omega_2", "epsilon_2", "M_bal")]
    assert drawn == pytest.approx([2 * ratio, 5 * ratio, 10 * ratio])
    assert solution.remarks[0].endswith("3·2 − 2·2 − 1 = 1")


def test_a_slider_as_the_driver_of_an_ellipsograph(tmp_path):
    document = {
        "kind": "linkage",
        "frame": {"guides": {"x": {"through": [0, 0], "angle": 0}, "y": {"through": [0, 0], "angle": 90}}},
        "links": {1: {"block": "A", "slides": "x"}, 2: {"bar": "AB", "length": 0.5}, 3: {"block": "B", "slides": "y"}},
        "assembly": {"B": "ahead of A"},
        "drive": {"speed": "2 m/s", "direction": "right", "travel": 0.3},
        "loads": [{"link": 3, "force": 100, "direction": "up"}],
    }
    solution = solved(write(tmp_path, document))
    values = solution.values
    assert [values[name].graphical for name in ("vy_B", "ay_B", "F_bal")] == pytest.approx(
        [-1.5, -4 * 0.25 / 0.4**3, 75]
    )
    assert (values["drive_min"].analytic, values["drive_max"].analytic) == pytest.approx((-0.5, 0.5))
    assert faults(solution) == []


def test_a_rocker_as_the_driver_goes_through_its_range():
    solution = solved(
        "six-bar", drive__range=[20, 80], drive__of=7, drive__position=2, sheet__figures=["positions", "diagrams"]
    )
    assert solution.values["drive"].analytic == pytest.approx(math.radians(40))
    assert solution.ok
    assert {f"A@{number}" for number in range(7)} <= set(drawn_figures(solution)["positions"].points)


def test_the_structure_sheet_lists_pairs_and_groups():
    figures = drawn_figures(solved("shaper", sheet__figures="structure"))
    assert figures["pairs"].labels.count("revolute") == 5
    assert figures["pairs"].labels.count("prismatic") == 2
    assert set(figures["structure-2-3"].points) == {"A", "B", "C"}


def test_an_instant_centre_is_where_the_perpendiculars_meet():
    """For a slider-crank that is on the crank's line, straight above or below the slider."""
    solution = solved(starter("slider-crank"), phi=25, sheet__figures="centres")
    x = solution.values["x_B"].analytic
    assert drawn_figures(solution)["centres"].span("O", "P2") == pytest.approx(
        x * complex(1, math.tan(math.radians(25))), abs=1e-5
    )


@pytest.mark.parametrize(("angle", "shown"), [(90, "P2 → ∞"), (87, "to P2, ")])
def test_an_instant_centre_off_the_sheet_is_shown_as_such(angle, shown):
    figure = drawn_figures(solved(starter("slider-crank"), phi=angle, sheet__figures="centres"))["centres"]
    assert any(label.startswith(shown) for label in figure.labels)
