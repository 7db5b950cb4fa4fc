"""Bars and shafts against closed formulas."""

import math

import pytest
from topics.strength.members.samples import STEEL, couple, force, solved, spread, supports, values

from graphplan._topics.strength.members.working.torsion import torsion_factors, torsion_stress

BAR = {"length": 2, "section": {"area": "10 cm2"}, "material": {**STEEL, "expansion": "12e-6 1/K"}}
EA = 200e9 * 1e-3
SHAFT = {"length": 2, "section": {"diameter": "50 mm"}, "material": {"G": "80 GPa"}}
GJ = 80e9 * math.pi * 0.05**4 / 32


def has(solution, **expected):
    found = values(solution)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-11, abs=1e-10)


def walls(gap, at=2):
    return {"A": {"at": 2 - at, "type": "fixed"}, "B": {"at": at, "type": "fixed", "gap": gap}}


def test_heating_between_walls_compresses_and_a_free_bar_only_grows(tmp_path):
    heated = {**BAR, "heating": "50 K"}
    held = supports((0, "fixed"), (2, "fixed"))
    has(solved(tmp_path, "bar", supports=held, **heated), sigma_min=-120e6, R_A=120e3, u_max=0)
    has(solved(tmp_path, "bar", supports=supports((0, "fixed")), **heated), N_max=0, u_max=1.2e-3)


@pytest.mark.parametrize(("at", "outward"), [(2, 1), (0, -1)])
def test_a_gap_closes_or_stays_open(tmp_path, at, outward):
    closed = solved(tmp_path, "bar", supports=walls("0.2 mm", at), heating="50 °C", **BAR)
    has(closed, N_min=-EA * 1e-3 / 2, R_B=-outward * EA * 1e-3 / 2, u_critical=2e-4)
    assert "closes" in closed.remarks[0]
    apart = solved(tmp_path, "bar", supports=walls("2 mm", at), heating="50 K", **BAR)
    has(apart, R_B=0, u_critical=1.2e-3)
    assert "stays open" in apart.remarks[0]


def test_a_wall_with_no_gap_to_speak_of_still_cannot_pull(tmp_path):
    has(solved(tmp_path, "bar", supports=walls(0), loads=[force(1, 10, "left")], **BAR), R_A=10e3, R_B=0)


def test_two_materials_share_a_force_by_their_stiffness(tmp_path):
    parts = [{"length": 1, "area": "1 cm2", "material": name} for name in ("steel", "copper")]
    materials = {"steel": STEEL, "copper": {"E": "100 GPa"}}
    held, loads = supports((0, "fixed"), (2, "fixed")), [force(1, 9, "right")]
    has(solved(tmp_path, "bar", segments=parts, materials=materials, supports=held, loads=loads), R_A=-6e3, R_B=-3e3)


def test_a_hanging_bar_stretches_under_its_own_weight(tmp_path):
    rope = {"length": 100, "section": {"area": "1 cm2"}, "material": {**STEEL, "density": "8000 kg/m3"}}
    solution = solved(tmp_path, "bar", orientation="vertical", own_weight=True, supports=supports((0, "fixed")), **rope)
    has(solution, sigma_max=8000 * 9.81 * 100, u_max=8000 * 9.81 * 100**2 / (2 * 200e9), N_1_end=0)


def test_a_rising_axial_load_between_walls(tmp_path):
    held, loads = supports((0, "fixed"), (2, "fixed")), [spread(0, 2, [0, 9], "right")]
    has(solved(tmp_path, "bar", supports=held, loads=loads, **BAR), R_A=-3e3, R_B=-6e3, u_max=4e3 / (3**0.5 * EA))


def test_a_distributed_torque(tmp_path):
    loads = [spread(0, 2, 0.5, "ccw", "m")]
    solution = solved(tmp_path, "shaft", supports=supports((0, "fixed")), loads=loads, **SHAFT)
    has(solution, T_1_start=1e3, MR_A=-1e3, phi_max=500 * 4 / (2 * GJ), theta_max=1e3 / GJ)


def test_the_unknown_torque_balances_the_powers(tmp_path):
    loads = [
        {"at": 0, "power": "6 kW", "direction": "cw"},
        {"at": 1, "power": "unknown"},
        {"at": 2, "power": "4 kW", "direction": "cw"},
    ]
    solution = solved(tmp_path, "shaft", speed="20 rad/s", loads=loads, **SHAFT)
    has(solution, M_bal=500, T_1_start=300, T_2_end=-200, phi_1_start=0, phi_2_end=100 / GJ)
    assert "Its power is 10\u00a0kW." in solution.remarks


def test_a_shaft_whose_torques_balance_needs_no_support(tmp_path):
    has(solved(tmp_path, "shaft", loads=[couple(0, 1, "cw"), couple(2, 1)], **SHAFT), T_max=1e3, phi_max=2e3 / GJ)


def test_a_tube_and_a_modulus_from_poissons_ratio(tmp_path):
    tube = {"section": {"diameter": "50 mm", "inner_diameter": "25 mm"}, "material": {**STEEL, "poisson": 0.25}}
    solution = solved(tmp_path, "shaft", supports=supports((0, "fixed")), loads=[couple(2, 1)], **SHAFT | tube)
    has(solution, theta_max=1e3 / (GJ * 15 / 16), tau_max=16e3 / (math.pi * 0.05**3 * 15 / 16))


@pytest.mark.parametrize(
    ("ratio", "stress", "stiffness", "short_side"),
    [
        (1, 0.208, 0.141, 1.0),
        (1.5, 0.231, 0.196, 0.859),
        (2, 0.246, 0.229, 0.795),
        (3, 0.267, 0.263, 0.753),
        (10, 0.312, 0.312, 0.742),
    ],
)
def test_saint_venants_factors_match_the_printed_table(ratio, stress, stiffness, short_side):
    assert torsion_factors(ratio) == pytest.approx((stress, stiffness), abs=5e-4)
    assert torsion_stress(ratio, 1.0, toward_long_side=False) == pytest.approx(short_side, abs=6e-4)


def test_a_rectangle_twists_alike_whichever_way_up(tmp_path):
    for width, height in ((0.02, 0.04), (0.04, 0.02)):
        shaft = SHAFT | {"section": {"width": width, "height": height}}
        found = values(solved(tmp_path, "shaft", supports=supports((0, "fixed")), loads=[couple(2, 0.1)], **shaft))
        assert found["tau_max"] == pytest.approx(100 / (0.2459 * 0.04 * 0.02**2), rel=2e-4)
        assert found["theta_max"] == pytest.approx(100 / (80e9 * 0.2287 * 0.04 * 0.02**3), rel=2e-4)
