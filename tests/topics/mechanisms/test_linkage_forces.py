import math

import numpy as np
import pytest
from linkage_samples import CASES, edited, solved, starter
from sheets import drawn_figures, faults

import graphplan


def test_mean_power_is_the_work_of_the_cutting_force_per_turn():
    """Weights and inertia loads give back over a cycle all that they take."""
    values = solved(starter("shaper"), sheet__figures="mechanism").values
    assert values["P_mean"].analytic == pytest.approx(2000 * values["stroke"].analytic * 75 / 60, rel=1e-5)
    swept = graphplan.sweep(starter("shaper"), np.linspace(0, math.tau, 20001), forces=True)
    assert values["P_peak"].analytic == pytest.approx(swept["P_drive"].max(), rel=1e-6)


@pytest.mark.parametrize(("position", "force"), [(0, 0), (3, 2000), (9, 0)])
def test_a_working_load_acts_on_the_working_stroke_only(position, force):
    solution = solved(starter("shaper"), k=position, sheet__figures="mechanism")
    assert solution.ok
    assert solution._study.sheet.record.number("load_1") == force


def test_an_indicator_diagram_is_read_at_the_pistons_travel():
    solution = solved(starter("v-engine"), k=3)
    share = (0.33 - math.sqrt(0.26**2 - 0.07**2)) / 0.14
    pressure = 3e6 * (0.42 + (0.2 - 0.42) * (share - 0.3) / 0.3)
    assert solution._study.sheet.record.number("load_1") == pytest.approx(pressure * math.pi * 0.05**2)
    assert solution.ok


@pytest.mark.parametrize("position", range(12))
def test_routes_agree_with_a_load_table_at_every_position(position):
    assert solved(starter("press"), k=position).ok
    assert solved(starter("v-engine"), k=position).ok


def test_a_guides_reaction_moves_off_the_slider_to_balance_a_moment(tmp_path):
    load = '[[loads]]\nlink = 3\nmoment = "0.5 N*m"\ndirection = "ccw"\n\n[[loads]]'
    solution = solved(edited(tmp_path, "slider-crank", "[[loads]]", load), sheet__figures="forces")
    record = solution._study.sheet.record
    offset = abs(record["mechanism.reaction_0_3"] - record["mechanism.B"]) * record.number("mu_l")
    assert solution.values["MR_0_3"].graphical == pytest.approx(-0.5)
    assert offset * solution.values["R_0_3"].analytic == pytest.approx(0.5)
    assert "h03" in drawn_figures(solution)["group-2-3"].labels


def test_a_guide_may_carry_a_pure_couple():
    solution = solved(starter("scotch-yoke"), gravity=0, sheet__figures="forces")
    values = solution.values
    assert values["R_0_3"].graphical == pytest.approx(0, abs=1e-9)
    assert abs(values["MR_0_3"].graphical) == pytest.approx(values["R_2_3"].analytic * values["y_A"].analytic)
    assert "M03" in drawn_figures(solution)["group-2-3"].labels
    assert faults(solution) == []


def test_a_force_too_short_to_draw_is_named_and_stays_in_the_sum():
    light, none = (solved("shaper", links__4__mass=mass, sheet__figures="forces") for mass in ("0.2 kg", 0))
    polygon = drawn_figures(light)["forces-4-5"]
    tail, tip = polygon.vectors["G_4"]
    assert abs(tip - tail) < 0.5
    assert any("G4" in label.split(", ") for label in polygon.labels)
    assert abs(light.values["R_0_5"].graphical - none.values["R_0_5"].graphical) > 0.5


def test_turning_the_forces_instead_of_the_plan_gives_the_same_answer():
    solution = solved("four-bar", lever__turn="forces", sheet__figures="lever")
    values = solution.values
    assert values["F_lever"].graphical == pytest.approx(values["F_bal"].analytic)
    velocity = complex(values["vx_B"].analytic, values["vy_B"].analytic)
    assert drawn_figures(solution)["lever"].span("pole", "b") == pytest.approx(velocity, abs=1e-4)


def test_force_sheets_are_drawn_only_for_a_loaded_linkage():
    assert "lever" not in drawn_figures(graphplan.solve(CASES / "plate-and-slider.toml"))
    with pytest.raises(graphplan.ProblemError, match="no masses or loads"):
        solved("plate-and-slider", sheet__figures="lever")
