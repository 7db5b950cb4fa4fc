import math
import subprocess
import sys

import pytest
from outputs.note.samples import steps
from random_problems import solved, starter_text
from sheets import drawn_figures, faults

import graphplan
from graphplan._api.noting import note_of

BEAM = """
kind = "beam"
units = { length = "cm", force = "kN" }
length = 200
material = { E = "200 GPa", allowable_tension = "40 MPa", allowable_compression = "120 MPa" }
supports = { A = { at = 0, type = "pin" }, B = { at = 200, type = "roller" } }
loads = [{ at = 100, force = 10, direction = "down" }]
"""
MOMENT, SHEAR = 5e3, 5e3


def plate(width, height, **place):
    return {"shape": "rectangle", "width": width, "height": height, **place}


TEE = [plate(12, 2), plate(2, 12, at="bottom of 1")]  # I = 884 cm4, with fibres 4.5 cm above and 9.5 cm below
ZED = [plate(1, 20), plate(6, 1, at=[1, 19]), plate(6, 1, at=[-6, 0])]


def beam(parts, language="en", held=False, **more):
    return solved(BEAM, language, section={"parts": parts, "held_sideways": held}, **more)


def found(solution, name):
    assert solution.ok
    return solution.values[name].graphical


@pytest.mark.parametrize(("direction", "stretched"), [("down", 9.5), ("up", 4.5)])
def test_the_stretched_fibre_follows_the_sign_of_the_moment(direction, stretched):
    solution = beam(TEE, **{"loads.1.direction": direction})
    assert found(solution, "sigma_critical") == pytest.approx(MOMENT * stretched / 100 / 884e-8)


def test_the_stresses_are_drawn_about_the_centroid():
    drawn = drawn_figures(beam(TEE))
    sigma = drawn["section-sigma"]
    top, bottom = (sigma.points[name] - sigma.points["origin"] for name in ("top", "bottom"))
    assert (top.imag * drawn["section"].scale, bottom.imag * drawn["section"].scale) == pytest.approx((0.045, -0.095))
    assert (top.real * sigma.scale, bottom.real * sigma.scale) == pytest.approx((-25.45e6, 53.73e6), rel=1e-3)


@pytest.mark.parametrize(
    ("parts", "per_force"),
    [
        (TEE, 9.5**2 / 2 / 884),
        ([{"shape": "triangle", "points": [[0, 0], [8, 0], [4, 12]]}], 1.5 / 48),  # at half the height
        ([{"shape": "circle", "radius": 5}], 4 / (3 * math.pi * 25)),
        ([plate(10, 20), plate(8, 16, at="centre of 1", cut=True)], 244 / (2 * 3936)),
    ],
)
def test_the_greatest_shear_stress(parts, per_force):
    assert found(beam(parts), "tau_critical") == pytest.approx(SHEAR * per_force * 1e4, rel=1e-4)


def test_one_profile_as_a_part_is_the_table_s_profile():
    plain, as_part = solved(BEAM, section={"profile": "I-beam 20"}), beam([{"profile": "I-beam 20"}])
    for name in ("sigma_critical", "tau_critical", "w_min"):
        assert found(as_part, name) == pytest.approx(found(plain, name), rel=5e-3)


def test_a_zed_bends_obliquely_as_it_does_about_its_two_principal_axes():
    own = solved('kind = "composite-section"\nunits = { length = "cm" }', parts=ZED).values
    angle, greatest, least = (own[name].analytic for name in ("alpha_u", "I_max", "I_min"))
    cos, sin = math.cos(angle), math.sin(angle)
    corners = [(x / 100, y / 100) for x, y in ((-0.5, 10), (6.5, 10), (6.5, 9))]
    stress = max(abs(cos * (y * cos - x * sin) / greatest + sin * (x * cos + y * sin) / least) for x, y in corners)
    free = beam(ZED)
    assert found(free, "sigma_critical") == pytest.approx(MOMENT * stress)
    assert found(free, "w_min") == pytest.approx(-1e4 * 2**3 / (48 * 2e11) * (cos**2 / greatest + sin**2 / least))
    assert found(beam(ZED, held=True), "sigma_critical") == pytest.approx(MOMENT * 0.1 / own["I_x"].analytic)


def test_the_size_is_found_by_the_weaker_fibre():
    values = solved(starter_text("built-up-beam"), design__rounding="none").values
    assert values["sigma_critical"].analytic == pytest.approx(40e6)
    assert values["t_chosen"].analytic == pytest.approx(0.02118, abs=1e-5)


@pytest.mark.parametrize(
    ("parts", "language"), [(TEE, "kk"), (ZED, "ru"), ([plate(9, 1), plate(9, 1, at=[0, 9])], "en")]
)
def test_the_sheet_is_clean_and_the_note_adds_up(parts, language):
    solution = beam(parts, language)
    assert faults(solution) == []
    assert [step.line for step in steps(note_of(solution), by_ruler=True) if not step.works] == []


def test_the_conclusion_tells_of_axes_that_are_not_principal(run, tmp_path):
    for held, words in (("false", "bends obliquely"), ("true", "held sideways")):
        section = f'section = {{ parts = [{{ profile = "angle 90x7" }}], held_sideways = {held} }}'
        (tmp_path / "p.toml").write_text(BEAM + section)
        assert words in " ".join(run("solve", "p.toml").output.split())


def test_errors():
    with pytest.raises(graphplan.ProblemError, match="is an angle"):
        solved(BEAM, section={"profile": "angle 90x7"})
    with pytest.raises(graphplan.ProblemError, match="no width"):
        beam([plate(9, 1), plate(9, 1, at=[0, 9])], material__allowable_shear="9 MPa")


def test_a_plain_beam_does_not_load_the_sections(tmp_path):
    (tmp_path / "p.toml").write_text(BEAM + 'section = { profile = "I-beam 20" }')
    script = "import sys, graphplan; graphplan.solve(sys.argv[1]).to_svg()"
    script += "; sys.exit('graphplan._topics.strength.sections' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "p.toml"], check=False).returncode == 0
