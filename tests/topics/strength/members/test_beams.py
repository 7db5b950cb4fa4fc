"""Beams against the closed formulas of any handbook. Forces are typed in kN and come back in N."""

import math

import pytest
from topics.strength.members.samples import STEEL, couple, force, solved, spread, supports, values

EI = 200e9 * 1e-5
STIFF = {"material": STEEL, "section": {"I": "1000 cm4"}}
SIMPLE = supports((0, "pin"), (4, "roller"))
WALL = supports((0, "fixed"))


@pytest.fixture
def beam(tmp_path):
    def solve(held, *loads, length=4, **more):
        return values(solved(tmp_path, "beam", length=length, supports=held, loads=list(loads), **STIFF | more))

    return solve


def has(found, **expected):
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-11, abs=1e-9)


def test_a_load_down_gives_a_negative_deflection(beam):
    has(beam(SIMPLE, spread(0, 4, 3)), w_min=-5 * 3e3 * 4**4 / (384 * EI), x_w_min=2, w_max=0, M_max=6e3)
    has(beam(WALL, force(4, 2)), w_1_end=-2e3 * 4**3 / (3 * EI), theta_1_end=-2e3 * 4**2 / (2 * EI), MR_A=8e3)
    has(beam(supports((4, "fixed")), force(0, 2)), w_1_start=-2e3 * 4**3 / (3 * EI), theta_1_start=2e3 * 8 / EI)


def test_extremes_are_exact_roots(beam):
    found = beam(SIMPLE, spread(0, 4, [0, 9]))
    has(found, M_max=9e3 * 16 / (9 * math.sqrt(3)), x_M_max=4 / math.sqrt(3))
    has(found, x_w_min=4 * math.sqrt(1 - math.sqrt(8 / 15)))


def test_a_load_that_changes_sign_gives_two_peaks_in_one_segment(beam):
    peak = 9e3 * 16 / (36 * math.sqrt(3))
    has(beam(SIMPLE, spread(0, 4, [9, -9])), M_1_peak=peak, M_1_peak2=-peak, Q_min=-3e3, R_A_funicular=6e3)


def test_couples_at_the_ends(beam):
    found = beam(SIMPLE, couple(0, 5, "cw"), couple(4, 5))
    has(found, R_A=0, M_1_start=5e3, M_1_end=5e3, w_min=-5e3 * 16 / (8 * EI), M_1_end_funicular=5e3)
    has(beam(WALL, couple(4, 5)), MR_A=-5e3, M_min=5e3, w_max=5e3 * 16 / (2 * EI), MR_A_funicular=-5e3)


def test_a_couple_on_a_support(beam):
    has(beam(supports((0, "pin"), (2, "roller"), (4, "roller")), couple(2, 8)), M_1_end=4e3, M_2_start=-4e3, R_B=0)
    has(beam(WALL, couple(0, 8), force(4, 1)), MR_A=-4e3, M_1_start=-4e3)


def test_a_force_on_a_support_bends_nothing(beam):
    has(beam(SIMPLE, force(4, 7)), R_A=0, R_B=7e3, M_max=0, M_min=0, w_min=0)


def test_a_force_on_a_hinge_between_fixed_ends_is_shared_by_two_cantilevers(beam):
    found = beam(supports((0, "fixed"), (4, "fixed")), force(1, 28), hinges=[1])
    has(found, R_A=27e3, R_B=1e3, MR_A=27e3, MR_B=-3e3, M_1_end=0, w_1_end=-27e3 / (3 * EI))


def test_two_hinges_between_fixed_ends_carry_a_suspended_span(beam):
    found = beam(supports((0, "fixed"), (4, "fixed")), spread(1, 3, 6), hinges=[1, 3])
    has(found, R_A=6e3, MR_A=6e3, MR_B=-6e3, M_max=3e3, MR_B_funicular=-6e3)


def test_a_couple_at_a_hinge_turns_the_side_that_is_named(beam):
    held = supports((0, "fixed"), (4, "roller"))
    has(beam(held, couple(2, 6, side="left"), hinges=[2]), R_B=0, M_1_end=6e3, M_2_start=0)
    has(beam(held, couple(2, 6, side="right"), hinges=[2]), R_B=-3e3, M_1_end=0, M_2_start=-6e3)


def test_a_hinge_over_a_support_makes_two_simple_spans(beam):
    found = beam(supports((0, "pin"), (2, "roller"), (4, "roller")), spread(0, 4, 2), hinges=[2])
    has(found, R_A=2e3, R_B=4e3, M_max=1e3, M_min=0, R_B_funicular=4e3)


def test_an_unloaded_overhang_stays_straight(beam):
    found = beam(WALL, force(1, 3))
    has(found, Q_2_start=0, M_2_end=0, theta_2_end=-3e3 / (2 * EI), w_2_end=-3e3 / (3 * EI) - 9e3 / (2 * EI))


def test_a_line_load_ends_at_the_tip_whatever_the_rounding(beam):
    found = beam(WALL, spread(0, "0.1 + 0.2", 10), length=0.3)
    has(found, R_A=3e3, M_1_start=-450, Q_1_end=0, M_1_end=0, x_M_max=0.3)
    assert "M_2_start" not in found
    assert "M_1_peak" not in found


def test_overlapping_loads_add_up(beam):
    has(beam(SIMPLE, spread(0, 4, [0, 5]), spread(0, 4, [5, 0]), spread(0, 4, 2, "up")), M_max=6e3, R_A=6e3)


def test_a_sliding_end_is_half_of_a_symmetric_beam(beam):
    found = beam(supports((0, "pin"), (4, "sliding")), spread(0, 4, 1))
    has(found, R_A=4e3, MR_B=8e3, theta_1_end=0, w_min=-5e3 * 8**4 / (384 * EI), MR_B_funicular=8e3)


def test_stepped_stiffness(tmp_path):
    steps = [{"length": 2, "EI": "2000 kN*m2"}, {"length": 2, "EI": "1000 kN*m2"}]
    found = values(solved(tmp_path, "beam", segments=steps, supports=WALL, loads=[force(4, 3)]))
    has(found, w_min=-3e3 * ((64 - 8) / 2e6 + 8 / 1e6) / 3)


def test_a_redundant_support_needs_no_modulus_where_the_section_is_one(beam):
    found = beam(supports((0, "fixed"), (4, "roller")), spread(0, 4, 8), material={}, section={})
    has(found, R_B=12e3, MR_A=16e3, M_max=9e3)
    assert "w_min" not in found


def test_many_spans_tend_to_the_endless_beam(beam):
    found = beam(supports((0, "pin"), *((x, "roller") for x in range(1, 50))), spread(0, 49, 12), length=49)
    assert (found["M_25_start"], found["M_1_end"]) == pytest.approx((-1e3, -1e3 * (3 - math.sqrt(3))), rel=1e-9)


def test_loads_a_hair_apart_lose_no_digits(beam):
    has(beam(supports((0, "fixed"), (4, "fixed")), force(1.9999999, 4), force(2.0000001, 4)), MR_A=4e3, R_B=4e3)


def test_an_inclined_force_stretches_the_part_toward_the_pin(beam):
    pulled = force(1, 10, -60)
    has(beam(SIMPLE, pulled), H_A=-5e3, N_1_start=5e3, N_2_start=0, R_B=10e3 * math.sin(math.pi / 3) / 4)
    has(beam(supports((0, "pin"), (4, "pin")), pulled), H_A=-3750, H_B=-1250, N_2_end=-1250)


def test_own_weight(beam):
    timber = {"material": {"unit_weight": "5 kN/m3"}, "section": {"width": 0.1, "height": 0.2}, "own_weight": True}
    has(beam(SIMPLE, **timber), M_max=200, sigma_critical=200 / (0.1 * 0.04 / 6), tau_critical=1.5 * 200 / 0.02)


def test_a_long_chain_of_suspended_spans_keeps_its_digits(beam):
    held = supports((0, "pin"), *((x, "roller") for x in range(1, 32)))
    found = beam(held, spread(0, 31, 10), length=31, hinges=[x + d for x in range(1, 30, 3) for d in (0.2, 0.8)])
    assert found["M_46_start"] == pytest.approx(-10e3 / 8 + 800 / 2, rel=1e-9)  # each overhang brings 800 N·m
