import math
from functools import partial

import pytest
from lettered import on_sheets
from own_units import SYSTEMS, unit_faults
from random_problems import loaded, solved, starter_text
from sheets import drawn_figures

import graphplan
from graphplan._files.rounding import rounded
from graphplan._topics.strength.fatigue.working import sizing
from graphplan._worksheet.moves import Meet

STARTER = starter_text("fatigue")


def test_the_worked_example():
    values = solved(STARTER).values
    found = [values[name].graphical for name in ("n_sigma", "n_tau", "n")]
    assert found == pytest.approx([3.93, 2.23, 1.94], abs=0.005)


def test_static_strength_gives_the_first_diameter():
    values = solved(STARTER.replace('diameter = "d"', "")).values
    assert (values["d_static"].analytic, values["d"].analytic) == pytest.approx((0.0769, 0.08), abs=1e-4)


def test_a_new_diameter_holds_at_its_own_size_factor():
    values = solved(STARTER, rounding="mm").values
    assert values["d_chosen"].analytic > values["d_required"].analytic + 0.005
    assert 3 <= values["n_chosen"].analytic < 3.1
    assert "d_chosen" not in solved(STARTER, d=f"{values['d_chosen'].analytic} m").values


def test_a_steady_torque_leaves_the_margin_of_bending():
    values = solved(STARTER, R_tau=1).values
    assert "n_tau" not in values
    assert values["n"].analytic == pytest.approx(values["n_sigma"].analytic)


def test_a_ruler_on_the_diagram_gives_the_stresses_and_the_margin():
    figure = drawn_figures(solved(STARTER))["limits-sigma"]
    assert figure.span("O", "M") == pytest.approx(57.42e6 + 24.61e6j, rel=1e-3)
    assert figure.span("O", "N") / figure.span("O", "M") == pytest.approx(3.934, rel=1e-3)


def test_the_check_table_has_the_ruler_s_readings():
    lettered = on_sheets(solved(STARTER, sheet__scales={"limits-sigma": "2 MPa/mm"}))
    assert "OM = 31.2" in lettered
    assert "ON = 122.9" in lettered


def test_each_stress_may_have_its_own_size_factor():
    values = solved(STARTER, torsion__size_factor=0.6).values
    assert [values[name].graphical for name in ("n_sigma", "n_tau")] == pytest.approx([3.934, 2.233 * 0.75], rel=1e-3)


def test_stresses_may_be_given_in_place_of_a_section():
    solution = solved("""kind = "fatigue"
        required_margin = 2.5
        bending = { stress = "120 MPa", least_stress = "-40 MPa", concentration = 1.5, sensitivity = 0.1 }
        material = { endurance_limit = "250 MPa", yield_stress = "400 MPa" }""")
    assert solution.ok
    assert [solution.values[name].analytic for name in ("n", "n_yield")] == pytest.approx([250 / 124, 400 / 120])
    assert "NOT MET" in on_sheets(solution)


def test_a_rod_under_an_axial_force_is_sized_by_its_area():
    values = solved("""kind = "fatigue"
        required_margin = 2
        rounding = "mm"
        axial = { force = "100 kN", ratio = -1, concentration = 2 }
        material = { endurance_limit = "200 MPa", yield_stress = "320 MPa" }""").values
    sizes = [math.sqrt(4e5 / math.pi / stress) for stress in (160e6, 50e6)]
    assert [values[name].analytic for name in ("d_static", "d_required", "d_chosen")] == pytest.approx([*sizes, 0.051])


def test_a_yield_stress_in_shear_replaces_the_third_theory():
    values = solved(STARTER, material__shear_yield_stress="220 MPa").values
    assert values["n_yield"].analytic == pytest.approx(1 / math.hypot(82.03 / 360, 34.18 / 220), rel=1e-4)


def test_the_check_fails_if_the_ray_misses_the_limit_line(monkeypatch):
    make = Meet.make
    monkeypatch.setattr(Meet, "make", lambda move, values: make(move, values) + 0.05j)
    assert not solved(STARTER).ok


def test_the_text_s_halved_shear_stress_is_named(run, tmp_path):
    run("new", "fatigue")
    (tmp_path / "h.toml").write_text('[values]\ntau_max = "17.09 MPa"\ntau_a = "14.53 MPa"\nn_tau = 4.46')
    answer = run("check", "fatigue.toml", "h.toml", "--json").output
    assert "halved" in answer
    assert answer.count('"follows"') == 2


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ({"bending__sensitivity": 0, "R_sigma": 1, "R_tau": 1}, "no fatigue"),
        ({"bending": {"moment": "1 kN*m", "least_moment": "-2 kN*m"}}, "larger in size"),
        ({"R_tau": -3}, "does not fit"),
        ({"bending": {"stress": "90 MPa", "ratio": 0, "size_factor": 1}}, "the other by its load"),
        ({"bending": {"stress": "90 MPa", "ratio": 0}}, "no diameter to look"),
        ({"bending__size_factor": 0.8, "torsion__size_factor": 0.7}, "no meaning"),
    ],
)
def test_errors(overrides, cause):
    with pytest.raises(graphplan.ProblemError, match=cause):
        solved(STARTER, **overrides)


@pytest.mark.parametrize("system", SYSTEMS)
def test_it_is_shown_in_the_file_s_own_units(system):
    assert unit_faults(starter_text("fatigue"), system) == []


@pytest.mark.parametrize("step", [-0.001, 0.001])
def test_the_check_fails_if_the_new_diameter_is_not_the_least_that_holds(monkeypatch, step):
    first_holding = sizing._first_holding
    monkeypatch.setattr(sizing, "_first_holding", lambda *args: first_holding(*args) + step)
    assert not solved(STARTER, rounding="mm").ok


def test_the_check_fails_if_the_first_diameter_is_rounded_down(monkeypatch):
    monkeypatch.setattr("graphplan._worksheet.sheet.rounded", partial(rounded, upward=False))
    assert not solved(STARTER.replace('diameter = "d"', "")).ok


@pytest.mark.parametrize(
    ("overrides", "warning"),
    [
        ({"d": "8 m"}, "beside an endurance limit"),
        ({"material__yield_stress": "360 kPa"}, "far below"),
        ({"size_factor": [["20 mm", 0.6], ["100 mm", 0.9]]}, "should fall"),
    ],
)
def test_what_is_implausible_gets_a_warning(overrides, warning):
    assert warning in " ".join(loaded(STARTER, **overrides).warnings)
