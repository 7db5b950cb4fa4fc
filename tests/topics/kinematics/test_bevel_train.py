import math

import pytest
from answers import graphical
from own_units import unit_faults
from random_problems import solved
from sheets import drawn_figures, faults

import graphplan
from graphplan._worksheet.moves import Meet

AXLE = """
kind = "planetary-train"
bevel = true
output = "H"
speeds = { 1 = "6 rad/s", 3 = "4 rad/s" }

[wheels]
1 = { radius = "6 cm" }
2 = { radius = "3 cm", meshes = 1, carrier = "H" }
3 = { radius = "6 cm", meshes = 2 }
"""
THREE_WHEELS = """
kind = "planetary-train"
bevel = true
module = "4 mm"
fixed = [5]
output = 4
speeds = { 1 = "100 rad/s" }

[wheels]
1 = { teeth = 40 }
2 = { teeth = 20, meshes = 1, carrier = "H" }
3 = { teeth = 15, joined = 2 }
4 = { teeth = 24, meshes = 3 }
5 = { teeth = 40, meshes = 2 }
"""


def test_the_carrier_of_an_axle_has_the_mean_speed_of_its_wheels():
    solution = solved(AXLE)
    assert graphical(solution, "omega_H", "omega_2_H", "omega_2") == pytest.approx([5, -2, math.sqrt(29)])
    assert faults(solution) == []


def test_wheels_on_one_side_turn_the_same_way_about_the_carrier():
    solution = solved(THREE_WHEELS, "ru")
    output = 50 - 50 * (40 * 15) / (20 * 24)
    assert graphical(solution, "omega_H", "omega_4", "i") == pytest.approx([50, output, 100 / output])
    assert faults(solution) == []


def test_a_ruler_on_the_plan_gives_the_planets_vector():
    assert drawn_figures(solved(AXLE))["angular"].span("pole", "2") == pytest.approx(-5 - 2j, rel=1e-3)


def test_the_check_fails_if_the_parallels_miss(monkeypatch):
    make = Meet.make
    monkeypatch.setattr(Meet, "make", lambda move, values: make(move, values) + 0.01)
    assert not solved(AXLE).ok


@pytest.mark.parametrize("text", [AXLE, THREE_WHEELS], ids=["axle", "three wheels"])
def test_every_result_has_two_routes(text):
    solution = solved(text)
    assert solution.ok
    assert all(value.checked for value in solution.values.values())


def test_own_units():
    assert unit_faults(AXLE, "lbf-in") == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"wheels__3__radius": "7 cm"}, "must be equal"),
        ({"wheels__3__internal": True}, "not one bevel stage"),
        ({"output": 2}, "central axis"),
        ({"speeds": {"1": "6 rad/s"}}, "mobility|freedom"),
    ],
)
def test_what_is_no_bevel_stage_is_refused(changes, words):
    with pytest.raises(graphplan.ProblemError, match=words):
        solved(AXLE, **changes)
