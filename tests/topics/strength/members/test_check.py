"""A fault in the mechanics of one route turns the check red."""

import pytest
from random_problems import solved, starter_text

from graphplan._drawing import piecewise
from graphplan._methods import sizing
from graphplan._topics.strength.members.analytic import search
from graphplan._topics.strength.members.working import sections, strength
from graphplan._topics.strength.members.working import sizing as sizing_of_members

IRON = {"E": "120 GPa", "allowable_tension": "30 MPa", "allowable_compression": "120 MPa"}
WEIGHTY = {"own_weight": True, "material__density": "600 kg/m3"}
STARTERS = (
    *("stepped-bar", "heated-bar", "torsion-shaft", "transmission-shaft"),
    *("overhang-beam", "cantilever-beam", "continuous-beam", "built-up-beam"),
)


def disagreeing(starter, **changes):
    solution = solved(starter_text(starter), **changes)
    names = {name for name, one in solution.values.items() if one.graphical != pytest.approx(one.analytic, 1e-3, 1e-6)}
    assert solution.ok == (not names)
    return names


def spoil(monkeypatch, module, name, change):
    honest = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *args, **more: change(honest(*args, **more)))


@pytest.mark.parametrize("starter", STARTERS)
def test_every_result_has_two_routes(starter):
    assert [name for name, value in solved(starter_text(starter)).values.items() if not value.checked] == []
    assert disagreeing(starter) == set()


@pytest.mark.parametrize(
    ("way", "starter", "changes", "results"),
    [
        ("least_size", "torsion-shaft", {}, {"d_strength", "d_chosen", "tau_critical"}),
        ("in_proportion", "continuous-beam", {"design__find": "load"}, {"load_allowed"}),
        ("limit_by_trial", "cantilever-beam", WEIGHTY, {"b_strength", "b_chosen"}),
    ],
)
def test_a_halved_bound(monkeypatch, way, starter, changes, results):
    assert disagreeing(starter, **changes) == set()
    spoil(monkeypatch, sizing, way, lambda bound: bound / 2)
    assert disagreeing(starter, **changes) >= results


def test_a_size_that_holds_but_is_not_the_least(monkeypatch):
    spoil(monkeypatch, sizing_of_members, "rounded", lambda size: size + 0.005)
    assert "b_chosen" in disagreeing("cantilever-beam")


def test_a_profile_that_holds_but_is_not_the_lightest(monkeypatch):
    spoil(monkeypatch, sizing_of_members, "_uses", lambda uses: {name: 1.3 * use for name, use in uses.items()})
    assert "h_chosen" in disagreeing("overhang-beam")


def test_a_fault_in_the_checks_own_search(monkeypatch):
    spoil(monkeypatch, search, "_crossing", lambda edge: edge - 0.1)
    assert "d_required" in disagreeing("torsion-shaft")


def test_a_modulus_of_a_third_of_b_h_squared(monkeypatch):
    monkeypatch.setattr(sections, "rectangle_modulus", lambda width, height: width * height**2 / 3)
    assert disagreeing("cantilever-beam") >= {"b_strength", "sigma_critical"}


@pytest.mark.parametrize(("starter", "changes"), [("built-up-beam", {}), ("stepped-bar", {"material": IRON})])
def test_tension_and_compression_swapped(monkeypatch, starter, changes):
    honest = strength.stress_limit
    monkeypatch.setattr(strength, "stress_limit", lambda material, sign: honest(material, -sign))
    assert disagreeing(starter, **changes) & {"utilisation_strength", "t_required"}


def test_a_wrong_root_for_the_greatest_moment(monkeypatch):
    spoil(monkeypatch, piecewise, "crossings", lambda roots: [0.9 * root for root in roots])
    assert disagreeing("overhang-beam") >= {"M_max", "x_M_max"}
