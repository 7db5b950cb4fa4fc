"""Sought lengths and angles, rolling resistance and curved bars, against closed forms."""

import math

import pytest
from outputs.note.samples import prose
from random_problems import solved, starter_text
from sheets import drawn_figures, faults

import graphplan
from graphplan._api.noting import note_of
from graphplan._topics.statics.plane_forces.analytic import position as analytic_position
from graphplan._topics.statics.plane_forces.working import friction, position, trials

KIND = 'kind = "plane-forces"\n'
LADDER = starter_text("ladder").replace('friction = "unknown"', "friction = 0.3")
CLIMB = {"length": "greatest", "name": "s", "between": [0, "l"]}
LEAN = {"angle": "least", "name": "alpha"}
BALANCE = {"angle": "unknown", "name": "alpha"}
OVER_A_CORNER = f"""{KIND}given.alpha = 40
points = {{ A = [0, 0], C = [1, "tan(alpha)"], B = {{ from = "A", direction = "alpha", distance = 6 }} }}
bodies = [{{ bars = "AB", weight = 100 }}]
supports = {{ A = {{ type = "surface", direction = "right" }}, C = "corner" }}"""
ROLLER = f"""{KIND}given.alpha = 30
points = {{ O = [0, 0], A = {{ from = "O", direction = "alpha - 90", distance = 0.3 }} }}
bodies = [{{ discs = {{ centre = "O", radius = 0.3 }}, weight = 3000 }}]
supports.A = {{ type = "surface", friction = 0.2, rolling = "5 mm" }}"""
ARCH = f"""{KIND}points = {{ O = [0, 0], A = [-4, 0], C = [0, 4], B = [4, 0] }}
supports = {{ A = "pin", B = "pin" }}
bodies = [
  {{ arcs = {{ centre = "O", from = "C", to = "A" }}, weight = 10 }},
  {{ arcs = {{ centre = "O", from = "B", to = "C" }}, weight = 10 }},
]"""


def found(text, *names, **overrides):
    solution = solved(text, **overrides)
    assert solution.ok
    return pytest.approx([solution.values[name].graphical for name in names])


def test_how_high_a_climber_may_go():
    wall = 0.3 * 900 / 1.09
    height = (wall * 4 * (math.sqrt(3) + 0.3) - 200 * 2) / 700
    assert found(LADDER, "l_sought", "R_B", seek=CLIMB) == [height, wall]
    solution = solved(LADDER, seek=CLIMB)
    assert abs(drawn_figures(solution)["scheme"].span("A", "C")) == pytest.approx(height, rel=1e-3)
    assert "by successive trials" not in prose(note_of(solution))
    assert not faults(solution)


def test_the_range_may_run_past_the_end_of_the_ladder():
    wall = 0.3 * 900 / 1.09
    height = (wall * 4 * (math.tan(math.radians(70)) + 0.3) - 200 * 2) / 700
    assert found(LADDER, "l_sought", seek=CLIMB | {"between": [0, 12]}, alpha=70) == [height]


def test_the_least_angle_of_a_bare_ladder():
    assert found(LADDER, "alpha_sought", seek=LEAN, G=0) == [math.atan((1 - 0.3**2) / 0.6)]


def test_a_smooth_wall_leaves_one_contact_to_slip():
    assert found(LADDER, "alpha_sought", seek=LEAN, G=0, supports__B__friction=0) == [math.atan(1 / 0.6)]


def test_how_far_a_load_may_stand_out_before_a_plank_tips():
    text = f"""{KIND}given.x = 5
    points = {{ D = [0, 0], A = [1, 0], B = [4, 0], K = [7, 0], C = ["x", 0] }}
    bodies = [{{ bars = "DK", weight = 1000 }}]
    supports = {{ A = "surface", B = "surface" }}
    loads = [{{ at = "C", force = 800, direction = "down" }}]"""
    seek = {"length": "greatest", "name": "x", "between": [0, 9]}
    assert found(text, "l_sought", "R_A", "R_B", seek=seek) == [4.625, 0, 1800]


def test_an_angle_of_equilibrium_with_no_simple_formula_is_found_by_trial():
    assert found(OVER_A_CORNER, "alpha_sought", seek=BALANCE) == [math.acos(3 ** (-1 / 3))]
    assert "unstable" not in " ".join(solved(OVER_A_CORNER, seek=BALANCE).remarks)


def test_the_check_fails_if_an_arm_of_the_spare_equation_is_wrong(monkeypatch):
    metres = position.metres
    monkeypatch.setattr(position, "metres", lambda value: metres(value + 0.001))
    assert not solved(LADDER, seek=CLIMB).ok


def test_the_check_fails_if_the_trials_use_wrong_equations(monkeypatch):
    augmented = friction.augmented
    monkeypatch.setattr(friction, "augmented", lambda *both: augmented(*both) + 0.001)
    assert not solved(OVER_A_CORNER, seek=BALANCE).ok


@pytest.mark.parametrize(
    ("module", "name", "shift"), [(trials, "_position", 1e-3), (analytic_position, "_balancing", 1e-8)]
)
def test_each_route_finds_the_position_by_itself(monkeypatch, module, name, shift):
    right = math.acos(3 ** (-1 / 3))
    find = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *args: find(*args) + shift)
    angle = solved(OVER_A_CORNER, seek=BALANCE).values["alpha_sought"]
    moved, sound = (angle.graphical, angle.analytic) if module is trials else (angle.analytic, angle.graphical)
    assert sound == pytest.approx(right, abs=2e-9)
    assert moved != pytest.approx(right, abs=2e-9)


def test_a_position_of_zero_is_stated_as_zero():
    text = f"""{KIND}given.alpha = 20
    points = {{ A = [0, 0], B = [2, 0] }}
    bodies = ["AB"]
    supports.A = "pin"
    loads = [{{ at = "B", force = 10, direction = "alpha" }}]"""
    solution = solved(text, seek=BALANCE | {"between": [-50, 80]})
    assert solution.ok
    assert solution.values["alpha_sought"].graphical == 0


@pytest.mark.parametrize(("word", "sign"), [("least", -1), ("greatest", 1)])
def test_a_roller_held_on_a_slope(word, sign):
    normal, pull = 1500 * math.sqrt(3), [{"at": "O", "force": word, "direction": 30}]
    assert found(ROLLER, "F_sought", "Mfr_A", loads=pull) == [1500 + sign * normal * 0.005 / 0.3, normal * 0.005]


def test_a_roller_slips_first_if_the_friction_is_small():
    pull = [{"at": "O", "force": "greatest", "direction": 0}]
    assert found(ROLLER, "F_sought", "delta_A", loads=pull, alpha=0, supports__A__friction=0.01) == [30, 0.003]


def test_the_slope_on_which_a_roller_starts():
    assert found(ROLLER, "alpha_sought", seek={"angle": "greatest", "name": "alpha"}) == [math.atan(0.005 / 0.3)]
    assert "the body rolls" in " ".join(solved(ROLLER).remarks)


def test_a_semicircular_arch_under_its_own_weight():
    assert found(ARCH, "Rx_A", "Ry_A") == [10 * (1 - 2 / math.pi), 10]
    assert not faults(solved(ARCH))


def test_a_point_on_a_rim_has_its_angle_once():
    assert drawn_figures(solved(ROLLER))["scheme"].labels.count("60°") == 1


@pytest.mark.parametrize(
    ("text", "overrides", "cause"),
    [
        (LADDER, {"seek": CLIMB | {"name": "x"}}, "not a name in"),
        (LADDER, {"seek": CLIMB | {"between": [1, 1]}}, "ends of the range"),
        (LADDER, {"seek": CLIMB | {"name": "P"}}, "is not a length"),
        (LADDER, {"seek": CLIMB, "alpha": 80}, "right up to"),
        (LADDER, {"seek": CLIMB | {"between": [0, 9]}, "alpha": 80}, "right up to"),
        (LADDER, {"seek": CLIMB | {"between": [3, 4]}}, "No such position"),
        (LADDER, {"seek": BALANCE}, "does not settle"),
        (starter_text("ladder"), {"seek": CLIMB}, "Only one thing"),
        (OVER_A_CORNER, {"seek": LEAN}, "single positions"),
        (ARCH, {"points__B": [5, 0]}, "equally far"),
        (ARCH, {"diagrams": True}, "straight bars"),
        (ROLLER, {"supports__A__friction": 0}, "rolling"),
    ],
    ids=lambda value: "" if "\n" in str(value) else None,
)
def test_errors(text, overrides, cause):
    with pytest.raises(graphplan.ProblemError, match=cause):
        solved(text, **overrides)


def test_the_equations_stand_before_the_trials():
    text = prose(note_of(solved(ROLLER, seek={"angle": "greatest", "name": "alpha"})))
    assert text.index("about A") < text.index("by successive trials")
