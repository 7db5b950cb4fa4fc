import math
import random

import pytest
from random_problems import loaded, random_text, solved, starter_text

import graphplan
from graphplan._language.catalogue import Language
from graphplan._language.markup import plain
from graphplan._worksheet.entries import Equation
from graphplan._worksheet.maths import on_one_level

T = 0.7
GIVEN = '[given]\nR = "50 cm"\nw = "2 rad/s"\nalpha = "30 deg"\nbare = 30\na = 3\n"к" = 5'


def motion(x, y="t", language="en"):
    return solved(f'kind = "point-motion"\nx = "{x}"\ny = "{y}"\ntime = "{T} s"\n{GIVEN}', language)


def formulas(solution, language="en"):
    equations = (one for one in solution._study.sheet.entries if isinstance(one, Equation))
    return [" ".join(plain(on_one_level(row(Language(language)))).split()) for one in equations for row in one.rows]


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("2t² − 0,5t + 1", 2 * T**2 - 0.5 * T + 1),
        ("-t^2", -(T**2)),
        ("3 cos(πt/6)", 3 * math.cos(math.pi * T / 6)),
        ("4sin π/2 t", 4 * math.sin(math.pi * T / 2)),
        ("2sin2t cos t", 2 * math.sin(2 * T) * math.cos(T)),
        ("cos²t + Sin^3(2*t)", math.cos(T) ** 2 + math.sin(2 * T) ** 3),
        ("tg t + ctg(t+1) + arctg t", math.tan(T) + 1 / math.tan(T + 1) + math.atan(T)),
        ("3/2(e^t + e^-2t)", 1.5 * (math.exp(T) + math.exp(-2 * T))),
        ("5ch(2t) - sh t", 5 * math.cosh(2 * T) - math.sinh(T)),
        ("√t + sqrt(1 + t**2) + t⁻¹", T**0.5 + math.hypot(1, T) + 1 / T),
        ("2^t", 2**T),
        ("Rcos(wt + alpha)", 0.5 * math.cos(2 * T + math.pi / 6)),
        ("acos(wt)", 3 * math.cos(2 * T)),
        ("t sin 30°", T / 2),
        ("x(t) = 40t, см", 0.4 * T),
        ("R + 10t cm", 0.5 + 0.1 * T),
        ("e²t + e^2t", math.exp(2) * T + math.exp(2 * T)),
        ("30 sin(2t)°", 30 * math.sin(2 * T) * math.pi / 180),
        ("t^0,5 + cos0,5t", T**0.5 + math.cos(T / 2)),
        ("t sin 140⁰", T * math.sin(math.radians(140))),
        ("t sin 37°30′ + cos(t + 37°30′)", T * math.sin(math.radians(37.5)) + math.cos(T + math.radians(37.5))),
        ("1 1/2 t + 2½t² + t^½", 1.5 * T + 2.5 * T**2 + T**0.5),
        ("1,250.4t + 2 000", 1250.4 * T + 2000),
        ("2х10⁻³t", 0.002 * T),
        ("1,500t ft", 1500 * T * 0.3048),
        ("4-1/2t² ft", (4 - T**2 / 2) * 0.3048),
        ("40t, cм", 0.4 * T),
        ("5′6″", 1.6764),
        ("kt + \u0430t²", 5 * T + 3 * T**2),
    ],
)
def test_a_law_is_read_as_it_is_written_by_hand(typed, value):
    solution = motion(typed)
    assert solution.ok
    assert solution.values["x"].analytic == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("__import__('os').getcwd()", "neither a variable"),
        ("t.real", "cannot be read"),
        ("3t2", "cannot be read"),
        ("(t + 1", "cannot be read"),
        ("sin^-1 t", "cannot be read"),
        ("sin t/2", "argument ends"),
        ("t sin(bare)", "would be radians"),
        ("|t - 1|", "cannot be differentiated"),
        ("9^9^9^9", "no finite value"),
        ("sqrt(t - 1)", "no finite value"),
        ("1/(t - 0.5)", "breaks off"),
        ("sin(" * 12 + "t" + ")" * 12, "too long to write"),
        ("(" * 99 + "t" + ")" * 99, "nested deeper"),
    ],
)
def test_what_is_no_law_is_refused(typed, cause):
    with pytest.raises(graphplan.ProblemError, match=cause):
        motion(typed)


def test_the_derivatives_are_shown_exactly_and_in_the_reader_s_notation():
    shown = formulas(motion("3cos(πt²/6)", "0.5 tg t", "ru"), "ru")
    assert "v_x = dx/dt = −πt·sin (πt²/6)" in shown
    assert "a_x = dv_x/dt = −π·sin (πt²/6) − (π²t²/3)·cos (πt²/6)" in shown
    assert {"y = 0,5·tg t", "v_y = dy/dt = 1/(2·cos² t)"} <= set(shown)


@pytest.mark.parametrize(
    ("x", "y", "curve", "equation"),
    [
        ("4cos²(πt/3) + 2", "4sin²(πt/3)", "straight line", "y = −x + 6"),
        ("3 - 2cos(πt/4)", "2sin(πt/4) - 1", "circle", "(x − 3)² + (y + 1)² = 4"),
        ("6sin(πt/4) + 2", "3 - 3cos(πt/4)", "ellipse", "(x − 2)²/36 + (y − 3)²/9 = 1"),
        ("2cos 6t", "12 sin 3t", "parabola", "x = −0.02778y² + 2"),
        ("4t + 4", "-4/(t + 1)", "hyperbola", "y = −16/x"),
        ("5ch 2t", "5sh 2t", "hyperbola", "x²/25 − y²/25 = 1"),
        ("t + 3", "(t + 3)^3", "a curve", "y = x³"),
    ],
)
def test_the_path_is_named_with_its_equation(x, y, curve, equation):
    solution = motion(x, y)
    assert curve in solution.remarks[0]
    assert formulas(solution)[-1] == equation


def nested(rng, depth):
    if not depth:
        return rng.choice(["t", "2t", "(t + 0.3)", "t²", "(πt/3)"])
    first, second = nested(rng, depth - 1), nested(rng, rng.randrange(depth))
    bounded = [f"{name}({first})" for name in ("sin", "cos", "arctg", "th")]
    inverse = [f"{name}(0.5sin({first}))" for name in ("arcsin", "arccos", "tg", "exp", "sh", "ch")]
    positive = [f"{name}(1 + ({first})²)" for name in ("ln", "sqrt", "3/")]
    return rng.choice([*bounded, *inverse, *positive, f"({first})({second})", f"({first} - {second})^3"])


def test_the_rules_of_differentiation_agree_with_automatic_differentiation():
    rng = random.Random(1)
    for law in (nested(rng, 2) for _ in range(60)):
        assert motion(law).ok, law


def test_a_law_typed_in_feet_is_shown_in_feet():
    solution = solved('kind = "point-motion"\nunits = { length = "ft" }\nx = "3t²"\ny = "2t"\ntime = "2 s"')
    assert solution.values["x"].analytic == pytest.approx(12 * 0.3048)
    assert "v_x = dx/dt = 6t" in formulas(solution)


@pytest.mark.parametrize("kind", ["point-motion", "wheel-train", "compound-motion"])
def test_sound_problems_raise_no_doubt(kind):
    texts = [starter_text(kind), *(random_text(kind, seed) for seed in range(40))]
    assert [doubt for text in texts for doubt in loaded(text).warnings] == []


def test_a_comma_that_may_part_thousands_is_read_as_ever_and_doubted():
    solution = motion("10,000t")
    assert solution.values["x"].analytic == pytest.approx(10 * T)
    assert "10,000" in solution.warnings[0]
    assert motion("2-3t").warnings == []


@pytest.mark.parametrize(("typed", "omega"), [("120 об/мин.", 4 * math.pi), ("3t + 1, рад/c", 2.5), ("4t рад/сек.", 2)])
def test_an_angular_velocity_may_end_in_its_unit(typed, omega):
    solution = solved(starter_text("wheel-train"), drive={"body": 2, "speed": typed})
    assert solution.values["omega_2"].analytic == pytest.approx(omega)
