"""Seeded random members must obey the differential equations and their supports, and draw cleanly."""

import itertools
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from sheets import faults
from topics.strength.members.samples import force, random_member, solved, stands, supports, write

import graphplan
from graphplan._drawing.piecewise import Piece, Piecewise
from graphplan._language.catalogue import Language
from graphplan._topics.strength.members.analytic import stiffness
from graphplan._topics.strength.members.analytic.sections import properties_of
from graphplan._topics.strength.members.model import SupportAtNode
from graphplan._topics.strength.members.reading.soundness import loose_stretch
from graphplan._topics.strength.members.working import statics

KINDS = ("beam", "bar", "shaft")


def solve_by_sections(member):
    found = statics.solve_by_sections(member, Language())
    reactions = {name: known.value for name, known in found.reactions.items()}
    diagrams = {name: diagram.curve for name, diagram in found.diagrams.items()}
    return SimpleNamespace(reactions=reactions, diagrams=diagrams, load_size=found.load_size)


def solve_by_stiffness(member):
    def in_metres(piece):
        length = piece.end - piece.start
        coefficients = tuple(value / length**power for power, value in enumerate(piece.coefficients))
        return Piece(piece.start, piece.end, coefficients, piece.last)

    found = stiffness.solve_by_stiffness(member)
    diagrams = {
        name: Piecewise(tuple(map(in_metres, one.pieces)), 1e-13 * one.typical) for name, one in found.curves.items()
    }
    return SimpleNamespace(reactions=found.reactions, diagrams=diagrams, load_size=found.typical_load)


def rigidities(member, name):
    return [one.material.modulus * getattr(properties_of(one.section), name) for one in member.segments]


def member_of(folder, kind, keys):
    return graphplan.load(write(folder, kind, **keys))._model.member


def typed_load(keys, x):
    """The line load at x straight from the file's data, positive up, along the bar or counter-clockwise."""
    positive = ("down",) if keys.get("orientation") == "vertical" else ("up", "right", "ccw")
    total = 0.0
    for load in keys["loads"]:
        if "from" in load and load["from"] < x < load["to"]:
            ends = np.broadcast_to(load.get("q", load.get("m")), 2)
            total += (1e3 if load["direction"] in positive else -1e3) * np.interp(x, [load["from"], load["to"]], ends)
    return total


def assert_rate(curve, rate, size):
    for index, piece in enumerate(curve.pieces):
        polynomial = Polynomial(piece.coefficients)
        assert polynomial(piece.length) == pytest.approx(piece.last, abs=1e-8 * curve.size + 10 * curve.floor)
        for z in (0.2 * piece.length, 0.7 * piece.length):
            assert polynomial.deriv()(z) == pytest.approx(rate(index, piece.start + z), abs=1e-9 * size)


def either_side(curve, node):
    return [curve.pieces[node - 1].last] * (node > 0) + [piece.first for piece in curve.pieces[node : node + 1]]


def jump(curve, node):
    return sum(piece.first for piece in curve.pieces[node : node + 1]) - (curve.pieces[node - 1].last if node else 0)


@pytest.mark.parametrize("route", [solve_by_sections, solve_by_stiffness])
def test_beams_obey_their_equations_and_supports(tmp_path, route):
    for seed in range(60):
        keys = random_member("beam", seed) | {"material": {"E": "200 GPa"}}
        member = member_of(tmp_path, "beam", keys)
        found, rigidity = route(member), rigidities(member, "inertia")
        size = found.load_size
        shear, moment, slope, lift = (found.diagrams[name] for name in ("Q", "M", "theta", "w"))
        assert_rate(shear, lambda _, x, keys=keys: typed_load(keys, x), size)
        assert_rate(moment, lambda i, x, shear=shear: shear.pieces[i].at(x), size)
        assert_rate(slope, lambda i, x, m=moment, ei=rigidity: m.pieces[i].at(x) / ei[i], size / min(rigidity))
        assert_rate(lift, lambda i, x, slope=slope: slope.pieces[i].at(x), size / min(rigidity))
        held = {support.node: support for support in member.supports}
        for node in range(len(member.cuts)):
            loads, name = [one for one in member.point_loads if one.node == node], node in held and held[node].name
            pushed = sum(one.across for one in loads) + found.reactions.get(f"R_{name}", 0)
            turned = sum(one.couple for one in loads) + found.reactions.get(f"MR_{name}", 0)
            assert (jump(shear, node), jump(moment, node)) == pytest.approx((pushed, -turned), abs=1e-8 * size)
            assert lift.tidy(np.ptp(either_side(lift, node))) == 0
            if node in member.hinges:
                on_left = sum(one.couple for one in loads if not one.on_right)
                assert moment.pieces[node - 1].last == pytest.approx(on_left, abs=1e-8 * size)
            else:
                assert slope.tidy(np.ptp(either_side(slope, node))) == 0
            if name and held[node].type != "sliding":
                assert lift.tidy(either_side(lift, node)[0]) == 0
            if name and held[node].type in ("fixed", "sliding"):
                assert slope.tidy(either_side(slope, node)[0]) == 0


@pytest.mark.parametrize("route", [solve_by_sections, solve_by_stiffness])
@pytest.mark.parametrize(("kind", "names"), [("bar", ("N", "u")), ("shaft", ("T", "phi"))])
def test_bars_and_shafts_obey_their_equations_and_supports(tmp_path, route, kind, names):
    for seed in range(40):
        keys = random_member(kind, seed) | ({"own_weight": False} if kind == "bar" else {})
        member = member_of(tmp_path, kind, keys)
        found, rigidity = route(member), rigidities(member, "area" if kind == "bar" else "torsion_inertia")
        inner, moved = (found.diagrams[name] for name in names)

        def strain(i, x, inner=inner, rigidity=rigidity, member=member):
            return inner.pieces[i].at(x) / rigidity[i] + member.segments[i].heating * 12e-6

        assert_rate(inner, lambda _, x, keys=keys: -typed_load(keys, x), found.load_size)
        assert_rate(moved, strain, found.load_size / min(rigidity))
        for support in (one for one in member.supports if one.type == "fixed"):
            shift, outward = either_side(moved, support.node)[0], 1 if support.node else -1
            if support.gap is None:
                assert moved.tidy(shift) == 0
            else:
                left, pushing = (
                    moved.tidy(support.gap - outward * shift),
                    -outward * found.reactions[f"R_{support.name}"],
                )
                assert min(left, pushing) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("kind", KINDS)
def test_the_routes_agree_and_no_sample_passes_an_extreme(tmp_path, kind):
    for seed in range(100, 140):
        keys = random_member(kind, seed, close=seed % 4 == 0)
        solution = solved(tmp_path, kind, **keys)
        for name, curve in solve_by_stiffness(solution._problem._model.member).diagrams.items():
            samples = np.concatenate(
                [Polynomial(one.coefficients)(np.linspace(0, one.length, 200)) for one in curve.pieces]
            )
            slack = 1e-8 * curve.size + 10 * curve.floor
            for sign, word in ((1, "max"), (-1, "min")):
                beyond = sign * solution.values[f"{name}_{word}"].graphical - (sign * samples).max()
                assert -slack <= beyond <= 1e-3 * curve.size + slack


def test_a_beam_is_refused_exactly_when_its_supports_leave_a_motion(tmp_path):
    keys = {"length": 4, "supports": supports((0, "fixed")), "loads": [force(x, 1) for x in (1, 2, 3)]}
    beam = member_of(tmp_path, "beam", keys)
    for types in itertools.product((None, "roller", "fixed", "sliding"), repeat=4):
        held = [(node, kind) for node, kind in zip((0, 1, 3, 4), types, strict=True) if kind]
        for hinges in ((), (2,), (1,), (1, 2), (1, 3), (1, 2, 3)):
            if held and not any(node in hinges and kind != "roller" for node, kind in held):
                trial = replace(beam, supports=tuple(SupportAtNode("A", *one) for one in held), hinges=hinges)
                assert (loose_stretch(trial) is None) == stands(*zip(*held, strict=True), hinges)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("seed", "sheet", "huddle"),
    [
        (1, {"language": "ru"}, {}),
        (2, {"font": "fallback"}, {}),
        (3, {"language": "uk"}, {"loads": 12, "close": True}),
        (4, {"font": "fallback"}, {"loads": 12, "close": True}),
    ],
)
def test_random_members_draw_without_collisions(tmp_path, kind, seed, sheet, huddle):
    assert faults(solved(tmp_path, kind, sheet=sheet, **random_member(kind, seed, **huddle))) == []
