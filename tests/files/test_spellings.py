"""Numbers, units and words as people type them."""

import math
import random
from pathlib import Path

import pytest
from random_problems import loaded, starter_text

from graphplan import ProblemError
from graphplan._files import units
from graphplan._files.entries import Entry, Source
from graphplan._files.errors import closest, nearest
from graphplan._language.catalogue import Language
from graphplan._language.units import UnitSystem

DEGREE = math.pi / 180
POUND = 4.4482216152605
GIVEN = {"a": "400 mm", "c": "2 m", "F1": "3 kN", "n": "120 rpm", "Ft": "10 N", "psi": "30 deg"}
BEAM = """kind = "beam"
{units}
length = {length}
supports.A = {{ at = 0, type = "{support}" }}
supports.B = {{ at = {length}, type = "roller" }}
loads = [{{ at = {length}, force = {force}, direction = "down" }}]
"""


def beam(length='"4 m"', force='"3 kN"', support="pin", units=""):
    return BEAM.format(length=length, force=force, support=support, units=units)


def read(raw, dimension, given=GIVEN):
    """The value, and the warnings."""
    source = Source(Path("f.toml"), {})
    source.given = {name: Entry(value, ("given", name), source) for name, value in given.items()}
    return Entry(raw, ("x",), source).quantity(dimension), [Language().text(one) for one in source.doubts.values()]


@pytest.mark.parametrize(
    ("raw", "dimension", "value"),
    [
        *(
            (typed, units.ANGLE, 140 * DEGREE)
            for typed in ("140⁰", "140 ⁰", "140º", "140˚", "140^0", "140ᵒ", "140 град.")
        ),
        *((typed, units.ANGLE, 37.5 * DEGREE) for typed in ("37°30′", "37° 30'", "37⁰30’", "37 град 30 мин")),
        ("-37°30′36″", units.ANGLE, -37.51 * DEGREE),
        ("90° - 37°30′", units.ANGLE, 52.5 * DEGREE),
        ("30′", units.ANGLE, 0.5 * DEGREE),
        ("40⁰C", units.TEMPERATURE, 40),
        ("2·10⁰ m", units.LENGTH, 2),
        ("2·10¹⁰ Pa", units.STRESS, 2e10),
        ("2х10⁵ МПа", units.STRESS, 2e11),
        *((typed, units.LENGTH, 1.5) for typed in ("1 1/2 m", "1½ m", "1 ½ м", "1 1⁄2 m", "1 1/2")),
        ("-1 1/2 m", units.LENGTH, -1.5),
        ("2 3/4 m", units.LENGTH, 2.75),
        ("2*1 1/2 m", units.LENGTH, 3),
        ("¾ m", units.LENGTH, 0.75),
        *((typed, units.NUMBER, 3) for typed in ("9^0,5", "9^½", "1,5/½", "3²⁻¹")),
        ("1,250.4 N", units.FORCE, 1250.4),
        ("1.250,4 N", units.FORCE, 1250.4),
        ("1,250,000 N", units.FORCE, 1.25e6),
        ("1.250.000 N", units.FORCE, 1.25e6),
        ("1'250 N", units.FORCE, 1250),
        ("0,125 m", units.LENGTH, 0.125),
        ("1 250,125 N", units.FORCE, 1250.125),
        ("10,000 lb", units.FORCE, 1e4 * POUND),
        ("1,5 ft", units.LENGTH, 0.4572),
        ("1-1/2 in", units.LENGTH, 0.0381),
        *(
            (typed, units.LENGTH, 1.6764)
            for typed in ("5'6\"", "5′-6″", "5' - 6\"", "5 ft 6 in", "5 ft-6 in", '66"', "5.5'")
        ),
        ("5' 6 1/2\"", units.LENGTH, 1.6891),
        ("2 kips", units.FORCE, 2000 * POUND),
        *((typed, units.MOMENT, POUND * 0.3048) for typed in ("1 lb-ft", "1 ft·lbf", "12 in-lb", "1 ftlb")),
        *((typed, units.LINE_LOAD, 200 * POUND / 0.3048) for typed in ("200 plf", "200 lb/ft", "0.2 klf")),
        ("29,000 ksi", units.STRESS, 1.9994796e11),
        ("150 in^4", units.SECOND_MOMENT, 6.2434714e-5),
        ("1 slug", units.MASS, 14.593903),
        ("10 lb", units.MASS, 4.5359237),
        ("1 lb*ft2", units.INERTIA, 0.04214011),
        ("490 pcf", units.DENSITY, 7849.047),
        ("1 hp", units.POWER, 745.69987),
        ("90 °F", units.TEMPERATURE, 50),
        *((typed, units.ANGULAR_SPEED, math.tau) for typed in ("60 об/мин.", "60 об./мин", "60 oб/мин")),
        *((typed, units.INERTIA, 0.2) for typed in ("0,2 кгм2", "0.2 kgm²", "2000 кгсм2", "0,2 кг.м2")),
        *((typed, units.MOMENT, 8000) for typed in ("8 кН-м", "8 kN-m", "8 кHм", "8 KNM", "800 кНсм", "8000 Нм")),
        ("3 кНм2", units.STIFFNESS, 3000),
        ("2 MПа", units.STRESS, 2e6),
        ("2 МПa", units.STRESS, 2e6),
        ("2 рад/c", units.ANGULAR_SPEED, 2),
        ("2*а", units.LENGTH, 0.8),
        ("а + 2с", units.LENGTH, 4.4),
        ("2с", units.LENGTH, 4),
        ("2с", units.TIME, 2),
        ("F₁", units.FORCE, 3000),
        ("2 Ft", units.FORCE, 20),
        ("2 psi", units.ANGLE, 60 * DEGREE),
        ("a*(2 + pi)", units.LENGTH, 0.4 * (2 + math.pi)),
        ("(1 - π/4)*a²", units.AREA, 0.16 * (1 - math.pi / 4)),
        ("90 - pi/6", units.ANGLE, 60 * DEGREE),
    ],
)
def test_a_spelling_is_read_with_no_warning(raw, dimension, value):
    assert read(raw, dimension) == (pytest.approx(value), [])


@pytest.mark.parametrize(
    ("raw", "dimension", "value", "said"),
    [
        ("10,000 N", units.FORCE, 10, '"10,000" is read as 10, with the comma as a decimal sign. If you mean 10000'),
        ("2*1,250 m", units.LENGTH, 2.5, '"1,250" is read as 1.25,'),
        ("2·105 MPa", units.STRESS, 2.1e8, "10^5"),
        ("2*10-3", units.NUMBER, 17, "10^-3"),
        ("1-1/2 m", units.LENGTH, 0.5, "1 1/2"),
        ("10–12 mm", units.LENGTH, 9.988, "range"),
        ("pi*n/30", units.ANGULAR_SPEED, 4 * math.pi**2 / 30, "Write n alone"),
        ("10¹² rpm", units.ANGULAR_SPEED, 1e12 * math.pi / 30, "far larger"),
        ("2e11 MPa/1000", units.STRESS, 2e14, "far larger"),
    ],
)
def test_what_could_mean_two_things_keeps_its_reading_and_is_warned_of(raw, dimension, value, said):
    found, (warning,) = read(raw, dimension)
    assert found == pytest.approx(value)
    assert said in warning


@pytest.mark.parametrize(
    ("raw", "dimension", "said"),
    [
        ("50 %", units.LENGTH, "is not a length"),
        ("5%", units.ANGLE, "is not an angle"),
        ("30°", units.NUMBER, "is not a pure number"),
        ("37°75′", units.ANGLE, "cannot be read"),
        ("2 1/1 m", units.LENGTH, "cannot be read"),
        ("1,25,000 N", units.FORCE, "cannot be read"),
        ("2*s", units.LENGTH, "unit with no number"),
        ("sin 30", units.NUMBER, r"sin\(…\)"),
    ],
)
def test_what_has_no_one_meaning_is_refused(raw, dimension, said):
    with pytest.raises(ProblemError, match=said):
        read(raw, dimension)


@pytest.mark.parametrize("seed", range(4))
def test_a_number_in_any_spelling_is_read_right_or_warned_of(seed):
    rng = random.Random(seed)
    for _ in range(300):
        whole = rng.randrange(10 ** rng.randint(1, 8))
        decimals = "".join(rng.choices("0123456789", k=rng.randint(0, 4)))
        thousands, point = rng.choice([("", "."), ("", ","), (" ", ","), ("\u202f", "."), (",", "."), ("'", ".")])
        sign = rng.choice(["", "+", "-", "−", "–"])
        unit, size = rng.choice([("N", 1), ("Н", 1), ("H", 1), ("кН.", 1e3), ("kН", 1e3), ("lbf", POUND)])
        digits = f"{whole:,}".replace(",", thousands) + (point + decimals if decimals else "")
        if unit == "lbf" and point == ",":
            continue  # nobody who works in pounds writes a decimal comma
        meant = float(f"{whole}.{decimals}") * size * (1 if sign in ("", "+") else -1)
        found, warnings = read(sign + digits + rng.choice(["", " ", "\u00a0"]) + unit, units.FORCE, {})
        if found != pytest.approx(meant):
            assert digits.count(",") == 1
            assert any(f'"{digits}"' in warning for warning in warnings)


@pytest.mark.parametrize("seed", range(2))
def test_angles_and_fractions_in_any_spelling(seed):
    rng = random.Random(seed)
    for _ in range(200):
        degrees, minutes, seconds = rng.randrange(360), rng.randrange(60), rng.randrange(60)
        gap = rng.choice(["", " "])
        typed = f"{degrees}{rng.choice('°⁰º˚')}{gap}{minutes:02}{rng.choice('′’´')}{gap}{seconds}{rng.choice('″”')}"
        assert read(typed, units.ANGLE) == (pytest.approx((degrees + minutes / 60 + seconds / 3600) * DEGREE), [])
        below = rng.randint(2, 64)
        whole, above = rng.randrange(500), rng.randrange(1, below)
        assert read(f"{whole} {above}/{below}{gap}mm", units.LENGTH)[0] == pytest.approx((whole + above / below) / 1e3)


@pytest.mark.parametrize("command", ["solve", "draw", "note"])
def test_a_warning_is_printed_with_its_place(command, run, tmp_path):
    (tmp_path / "b.toml").write_text(beam(force='"10,000 N"'), encoding="utf-8")
    result = run(command, "b.toml")
    assert result.exit_code == 0
    assert 'b.toml, line 6 (loads[1].force): "10,000" is read as 10,' in result.stderr


def test_minutes_need_no_quotes():
    text = beam() + "[given]\nturn = 37°30'  # as typed"
    assert loaded(text)._source.given["turn"].quantity(units.ANGLE) == pytest.approx(37.5 * DEGREE)


@pytest.mark.parametrize("typed", ["pinned", "Pinned support", "шарнирно неподвижная"])
def test_another_word_for_a_pin(typed):
    assert Entry(typed, ("type",), Source(Path("f"), {})).choice(("roller", "pin", "fixed")) == "pin"
    assert loaded(beam(support=typed)).kind == "beam"


@pytest.mark.parametrize(
    ("typed", "known", "meant"),
    [
        ("spring", ("pin", "roller"), None),
        ("ft", ("t", "tf"), None),
        ("height", ("weight",), None),
        ("omega_7", ("omega_1",), None),
        ("c", ("c",), None),
        ("lenght", ("length", "left"), "length"),
        ("dwon", ("down", "up"), "down"),
        ("yield", ("yield_stress", "E"), "yield_stress"),
        ("lOA", ("l_OA", "l_AB"), "l_OA"),
    ],
)
def test_only_a_near_word_is_offered(typed, known, meant):
    assert closest(typed, known) == meant


def test_a_twin_in_another_alphabet_is_called_that():
    assert "another alphabet" in Language().text(nearest("с", ["c"]))


@pytest.mark.parametrize(
    ("changes", "line"),
    [
        ({"bending": "420 N*m"}, 'bending = { moment = "420 N*m", ratio = -1 }'),
        ({"diameter": [45]}, 'diameter = "80 mm"'),
        ({"material": {}}, 'endurance_limit = "160 MPa"'),
    ],
)
def test_a_wrong_shape_shows_the_right_line(changes, line):
    with pytest.raises(ProblemError) as caught:
        loaded(starter_text("fatigue"), **changes)
    assert caught.value.mend.endswith(line)


FATIGUE = """kind = "fatigue"
{units}
diameter = {diameter}
axial = {{ force = {force}, ratio = 0 }}
material = {{ endurance_limit = "260 MPa" }}
"""


@pytest.mark.parametrize(
    ("stated", "diameter", "force", "system"),
    [
        ("", '"40 mm"', '"900 N"', UnitSystem()),
        ("", '"40 mm"', '"0.9 kN"', UnitSystem("kN")),
        ('units.force = "kN"', '"40 mm"', '"900 N"', UnitSystem("kN")),
        ('units.force = "N"', '"40 mm"', '"9 kN"', UnitSystem()),
        ("", '"2 in"', '"5 kip"', UnitSystem("kip", "in")),
        ("", '"40 mm"', '"5 kip"', UnitSystem()),
        ('units = { length = "ft", force = "lb" }', '"2 in"', '"5,000"', UnitSystem("lbf", "ft")),
        ('sheet.units = { length = "mm" }', '"2 in"', '"5 kip"', UnitSystem()),
    ],
)
def test_a_file_is_shown_in_the_units_that_it_states_or_is_typed_in(stated, diameter, force, system):
    problem = loaded(FATIGUE.format(units=stated, diameter=diameter, force=force))
    assert (problem._language.units, problem.warnings) == (system, [])
