"""Sizing: the course texts' worked figures, then what the texts do not cover."""

import itertools
import math

import pytest
from topics.strength.members.samples import CASES, STEEL, couple, force, solved, spread, supports, values

import graphplan
from graphplan._files.rounding import rounded
from graphplan._language.catalogue import Language
from graphplan._mechanics.profiles import profile_rows
from graphplan._topics.strength.members.figures.section import bending_shear
from graphplan._topics.strength.members.model import CrossSection, Member, MemberMaterial, Segment
from graphplan._topics.strength.members.reading.parts import rolled_section, round_section
from graphplan._topics.strength.members.working.notation import Notation
from graphplan._topics.strength.members.working.sections import write_properties
from graphplan._worksheet.sheet import Worksheet

WALL = supports((0, "fixed"))
SIMPLE = supports((0, "pin"), (4, "roller"))


def profiles(shape, count=1):
    return [rolled_section(shape, row, count) for row in profile_rows(shape)]


def designed(case, **design):
    solution = graphplan.solve(
        graphplan.load(CASES / f"{case}.toml", overrides={f"design.{k}": v for k, v in design.items()})
    )
    assert solution.ok
    return solution


def said(solution):
    return " ".join(solution.remarks).replace("\u00a0", " ")


def test_the_stepped_bar_needs_20_square_millimetres():
    assert values(designed("bar-stepped", find="F"))["F_chosen"] == pytest.approx(20e-6, rel=1e-12)


def test_the_cantilever_shaft_takes_180_mm_from_ra20():
    found = values(designed("shaft-cantilever", find="d", rounding="Ra20"))
    assert [round(found[name] * 1000) for name in ("d_strength", "d_stiffness")] == [172, 131]
    assert found["d_strength"] == pytest.approx((16 * 80e3 / (math.pi * 80e6)) ** (1 / 3), rel=1e-12)
    assert found["d_chosen"] == 0.18


@pytest.mark.parametrize(
    ("case", "modulus", "diameter", "chosen"),
    [("beam-timber", 7500, 424.3, 0.425), ("beam-overhang", 62.5, 86.0, 0.087)],
)
def test_round_beams(case, modulus, diameter, chosen):
    found = values(designed(case, shape="round"))
    assert found["W_needed"] == pytest.approx(modulus * 1e-6)
    assert round(found["d_required"] * 1000, 1) == diameter
    assert found["d_chosen"] == chosen


def test_the_cantilever_takes_two_channels_number_36():
    solution = designed("beam-cantilever", shape="channel", count=2)
    assert values(solution)["W_needed"] == pytest.approx(1075e-6)
    assert values(solution)["sigma_critical"] == pytest.approx(172e3 / (2 * 601.1e-6))
    assert "2 × channel No. 36" in said(solution)


def test_a_weak_shaft_is_a_result_and_not_a_failure():
    solution = graphplan.solve(CASES / "shaft-stepped.toml")
    assert solution.ok
    assert "overstressed by 3.1 %" in said(solution)
    assert "Too flexible" in said(solution)


def test_a_tolerated_overstress_allows_the_lighter_profile():
    assert values(designed("beam-overhang", shape="I-beam"))["h_chosen"] == 0.14
    tolerant = designed("beam-overhang", shape="I-beam", overstress="8 %")
    assert values(tolerant)["h_chosen"] == 0.12
    assert "Accepted" in said(tolerant)


def test_when_no_profile_holds_the_largest_is_shown_to_fall_short():
    solution = designed("beam-timber", shape="I-beam")
    assert values(solution)["utilisation_strength"] == pytest.approx(7500 / 2560)
    assert "falls short" in said(solution)


def test_a_ring_and_a_rectangle():
    ring = values(designed("beam-overhang", shape="ring", ratio=0.8, rounding="none"))
    assert ring["d_chosen"] == pytest.approx((32 * 62.5e-6 / (math.pi * (1 - 0.8**4))) ** (1 / 3), rel=1e-12)
    assert ring["utilisation_strength"] == pytest.approx(1, rel=1e-12)
    plank = values(designed("beam-timber", shape="rectangle", ratio=2, rounding="1 cm"))
    assert (plank["b_required"], plank["b_chosen"]) == pytest.approx(((1.5 * 7500e-6) ** (1 / 3), 0.23))


def test_the_allowable_load_as_a_factor_and_by_name(tmp_path):
    assert values(designed("shaft-stepped", find="load"))["load_allowed"] == pytest.approx(1.5 / 2.43075, rel=1e-4)
    beam = {"length": 4, "section": {"W": "100 cm3"}, "material": {"allowable_stress": "160 MPa"}, "supports": SIMPLE}
    loads = [spread(0, 4, 2), force(2, "P")]
    for trial in ("1 N", "900 kN", 5):
        found = values(solved(tmp_path, "beam", given={"P": trial}, loads=loads, design={"find": "P"}, **beam))
        assert (found["P_allowed"], found["M_max"]) == pytest.approx((12e3, 16e3), rel=1e-11)


def test_the_longest_span(tmp_path):
    beam = {"length": "a", "section": {"W": "100 cm3"}, "material": {"allowable_stress": "160 MPa"}, "supports": WALL}
    found = values(solved(tmp_path, "beam", given={"a": 1}, loads=[spread(0, "a", 2)], design={"find": "a"}, **beam))
    assert found["a_allowed"] == pytest.approx(4, rel=1e-11)


def test_the_widest_bore_is_rounded_down(tmp_path):
    tube = {
        "length": 1,
        "section": {"diameter": "60 mm", "inner_diameter": "c"},
        "material": {"allowable_shear": "50 MPa"},
    }
    found = values(
        solved(
            tmp_path, "shaft", given={"c": "10 mm"}, supports=WALL, loads=[couple(1, 1)], design={"find": "c"}, **tube
        )
    )
    assert found["c_allowed"] == pytest.approx((0.06**4 - 16e3 * 0.06 / (math.pi * 50e6)) ** 0.25, rel=1e-11)
    assert found["c_chosen"] == 0.051


def test_own_weight_counts_in_the_area(tmp_path):
    rope = {"length": 500, "orientation": "vertical", "own_weight": True, "supports": WALL, "loads": [force(500, 12)]}
    material = {"allowable_stress": "100 MPa", "unit_weight": "80 kN/m3"}
    found = values(solved(tmp_path, "bar", material=material, design={"shape": "area"}, **rope))
    assert found["A_chosen"] == pytest.approx(12e3 / (100e6 - 80e3 * 500), rel=1e-11)


def test_cast_iron_is_judged_apart_in_tension_and_compression(tmp_path):
    iron = {"allowable_tension": "30 MPa", "allowable_compression": "120 MPa"}
    loads = [force(1, 90, "left"), force(2, 30, "right")]
    solution = solved(tmp_path, "bar", length=2, material=iron, supports=WALL, loads=loads, design={"shape": "area"})
    assert (values(solution)["A_chosen"], values(solution)["x_critical"]) == pytest.approx((1e-3, 1))
    assert said(solution).count("Strong enough") == 2


def test_each_step_gets_its_own_diameter(tmp_path):
    shaft = {
        "given": {"d1": "1 cm", "d2": "1 cm"},
        "segments": [{"length": 0.3, "diameter": "d1"}, {"length": 0.8, "diameter": "d2"}],
        "loads": [couple(0.1, 0.4, "cw"), couple(0.6, 1, "cw"), couple(1.1, 0.5)],
    }
    design, material = {"find": ["d1", "d2"], "overstress": "5 %"}, {"allowable_shear": "60 MPa"}
    found = values(solved(tmp_path, "shaft", supports=WALL, material=material, design=design, **shaft))
    assert (found["d1_chosen"], found["d2_chosen"]) == (0.042, 0.035)  # as the course text picks them


def test_deflection_or_shear_may_govern(tmp_path):
    beam = {"length": 4, "supports": SIMPLE, "design": {"shape": "square"}}
    limits = {**STEEL, "allowable_stress": "160 MPa", "allowable_deflection": "1/400"}
    found = values(solved(tmp_path, "beam", material=limits, loads=[force(2, 10)], **beam))
    assert found["I_needed"] == pytest.approx(10e3 * 64 / (48 * 200e9 * 0.01))
    assert found["a_required"] == found["a_stiffness"] == pytest.approx((12 * found["I_needed"]) ** 0.25)
    limits = {"allowable_stress": "10 MPa", "allowable_shear": "1 MPa"}
    found = values(solved(tmp_path, "beam", material=limits, loads=[force(0.1, 40)], **beam))
    assert found["a_required"] == pytest.approx(math.sqrt(1.5 * 39e3 / 1e6))


def test_an_axial_force_adds_to_the_bending_stress(tmp_path):
    beam = {"length": 1, "section": {"side": 0.1}, "supports": WALL, "loads": [force(1, 1), force(1, 50, "left")]}
    assert values(solved(tmp_path, "beam", **beam))["sigma_critical"] == pytest.approx(6e6 + 5e6)


@pytest.mark.parametrize(
    ("millimetres", "rounding", "chosen"),
    [
        (40, "Ra20", 40),
        (40.01, "Ra20", 45),
        (40.01, "Ra40", 42),
        (11.2, "Ra40", 11.5),
        (112, "Ra40", 120),
        (112, "Ra20", 125),
        (121, "Ra40", 125),
        (96, "Ra40", 100),
        (100, "Ra20", 100),
        (4.1, "Ra20", 4.5),
        (35.0000000001, 0.001, 35),
    ],
)
def test_rounding(millimetres, rounding, chosen):
    assert rounded(millimetres / 1000, rounding) == pytest.approx(chosen / 1000, rel=1e-12)


def test_the_profile_tables_agree_with_themselves():
    for shape in ("I-beam", "channel"):
        table = profiles(shape)
        assert [one.area for one in table] == sorted(one.area for one in table)
        for one in table:
            assert one.modulus == pytest.approx(2 * one.inertia / one.height, rel=0.006)


@pytest.mark.parametrize(
    "section",
    [
        CrossSection("rectangle", height=0.2, width=0.1),
        round_section(0.1),
        round_section(0.1, 0.06),
        profiles("channel", 2)[5],
    ],
)
def test_the_shear_stresses_over_a_section_add_up_to_the_force(section):
    def breadth(y):
        if section.web:
            return section.count * (section.web if y < section.height / 2 - section.flange else section.width)
        if section.shape == "rectangle":
            return section.width
        return math.sqrt(max(section.height**2 - 4 * y**2, 0)) - math.sqrt(max(section.bore**2 - 4 * y**2, 0))

    beam = Member("beam", (Segment(0, 1, section, MemberMaterial()),), (), (), ())
    (properties,) = write_properties(Worksheet(), Notation(beam, Language(), "N"), sought=False)
    curve = bending_shear(section, properties)
    strips = [((y1 - y0), (y0 + y1) / 2, (t0 + t1) / 2) for (y0, t0), (y1, t1) in itertools.pairwise(curve)]
    assert 2 * sum(height * breadth(y) * stress for height, y, stress in strips) == pytest.approx(1, rel=0.02)
