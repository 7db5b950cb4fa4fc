"""A user's own construction."""

import math

import pytest
from outputs.note.samples import steps
from sheets import faults

from graphplan import Worksheet
from graphplan._api.noting import note_of


def slider_crank():
    """At 90°, where the slider is as fast as the crank's pin."""
    sheet = Worksheet("Slider-crank")
    crank = sheet.given("l_OA", 100, "mm")
    rod = sheet.given("l_AB", 260, "mm")
    speed = sheet.given("ω", 20, "rad/s")
    sheet.figure("mechanism", "Mechanism", "m", "l")
    sheet.say("The crank stands upright.")
    sheet.point("O")
    sheet.lay_off("A", "O", crank, 90)
    sheet.meet("B", sheet.line("O", 0), sheet.arc("A", rod), side="ahead")
    sheet.join("O", "A")
    sheet.join("A", "B")
    sheet.measure("x_B", "O", "B")
    sheet.figure("velocity", "Velocity plan", "m/s", "v")
    sheet.say("The pin moves square to the crank.")
    pin = sheet.work("v_A", speed * crank, "m/s")
    sheet.point("p")
    sheet.lay_off("a", "p", pin, ("mechanism.O", "mechanism.A"), turn=90)
    sheet.say("The slider moves along its guide.")
    sheet.meet("b", sheet.line("p", 0), sheet.line("a", ("mechanism.A", "mechanism.B"), turn=90, caption="⊥AB"))
    sheet.join("p", "b", "~{v}_{B}", arrow=True)
    sheet.measure("v_B", "p", "b")
    return sheet


def test_it_is_drawn_to_scale_checked_and_explained():
    solution = slider_crank().solve({"x_B": 0.24, "v_B": 2.0}, language="ru", sheet={"size": "A3"})
    assert solution.ok
    assert [name for name, value in solution.values.items() if not value.checked] == ["v_A"]
    assert faults(solution) == []
    assert solution.sheets[0].size == (420, 297)
    mechanism = solution.figures["mechanism"]
    assert math.dist(mechanism.points["A"], mechanism.points["B"]) * mechanism.scale == pytest.approx(0.26)
    worked = steps(note_of(solution), by_ruler=False)
    assert len(worked) >= 3
    assert all(step.works for step in worked)
    assert "The slider moves along its guide." in " ".join(solution.lecture(formats=[]).slides)


def test_the_check_can_fail():
    assert not slider_crank().solve({"v_B": 2.1}).ok


def test_a_student_s_slip_is_carried_through_it():
    marked = slider_crank().solve().check({"values": {"v_A": "3 m/s", "v_B": "3 m/s"}})
    assert marked.verdicts == {"v_A": "wrong", "v_B": "follows"}


@pytest.mark.parametrize(
    ("move", "said"),
    [
        (lambda sheet: sheet.meet("q", sheet.line("p", 0), sheet.line("p", 180)), "do not meet"),
        (lambda sheet: sheet.meet("q", sheet.arc("p", 0.5), sheet.arc("a", 0.5)), "do not meet"),
        (lambda sheet: sheet.meet("q", sheet.arc("p", 0.5), sheet.line("a", 90)), "do not meet"),
        (lambda sheet: sheet.lay_off("q", "p", sheet.given("F", 1, "kN"), 0), "stand for m/s"),
        (lambda sheet: sheet.point("p"), "taken"),
        (lambda sheet: sheet.join("p", "z"), "no point 'z'"),
        (lambda sheet: sheet.join("p", "mechanism.A"), "another figure"),
        (lambda sheet: sheet.given("F", 1, "newton"), "not a known unit"),
        (lambda sheet: sheet.solve({"v_C": 1}), "not among the results"),
        (lambda sheet: Worksheet().point("A"), "start a figure"),
    ],
)
def test_a_move_that_cannot_be_made_says_why(move, said):
    with pytest.raises(ValueError, match=said):
        move(slider_crank())
