"""The methods that several kinds share, each on a problem whose answer is plain by hand."""

import math

import pytest

from graphplan._geometry import heading
from graphplan._mechanics.loads import Couple, Force
from graphplan._mechanics.supports import Support
from graphplan._methods.equilibrium import (
    Equation,
    Share,
    Solver,
    both_projections,
    line_load_resultants,
    moments,
    solver_for,
)
from graphplan._methods.force_polygon import ForcePolygon, PolygonForce
from graphplan._methods.funicular import Rays
from graphplan._worksheet.expressions import constant, evaluated
from graphplan._worksheet.moves import UP, Direction, Given, Line, Measure
from graphplan._worksheet.sheet import Worksheet, quantity


def loaded(*loads):
    sheet = Worksheet()
    for load in loads:
        sheet.given(load.name, load.symbol, load.size, "N*m" if isinstance(load, Couple) else "N")
    return sheet


def test_a_beam_s_reactions_leave_one_equation_for_a_check():
    given = [Force("load.1", "F", 1, heading(math.radians(-30)), 12), Couple("load.2", "M", 2, -1, 2)]
    loads = [*given, *Support("A", "pin", 0).reactions, *Support("B", "roller", 4).reactions]
    sheet = loaded(*given)
    spare = solver_for(sheet, loads, "N").solve(
        [moments(loads, 0, "A"), moments(loads, 4, "B"), *both_projections(loads)]
    )
    assert [sheet[name].value for name in ("R_B", "Ry_A", "Rx_A")] == pytest.approx([2, 4, -6 * math.sqrt(3)])
    assert [equation.heading for equation in spare] == ["ΣF_{y}"]


def test_a_clamp_s_couple_is_a_moment():
    load = Force("load.1", "F", 3, -1j, 5)
    loads = [load, *Support("A", "fixed", 0).reactions]
    sheet = loaded(load)
    solver_for(sheet, loads, "N").solve([moments(loads, 0, "A"), *both_projections(loads)])
    assert (sheet["MR_A"].value, sheet["MR_A"].unit.label) == (15, "N*m")


@pytest.mark.parametrize("count", [2, 3, 4])
def test_equations_that_share_all_their_unknowns(count):
    names = [f"S_{number}" for number in range(count)]
    equations = []
    for row in range(1, count + 1):
        shares = [Share(name, 1, (constant(row**power),)) for power, name in enumerate(names)]
        rest = sum((power + 1) * row**power for power in range(count))
        equations.append(Equation("Σ", (*shares, Share("", -1, (constant(rest),)))))
    sheet = Worksheet()
    Solver(sheet, "N", dict.fromkeys(names, "S")).eliminate(equations, names)
    assert [sheet[name].value for name in names] == pytest.approx(range(1, count + 1))


@pytest.mark.parametrize(("first", "last"), [(2, 2), (0, 3), (3, 0), (1, 4), (-4, -1), (-1, 2)])
def test_a_line_load_s_resultants_have_its_force_and_its_moment(first, last):
    parts = line_load_resultants(quantity("", first), quantity("", last), constant(6))
    assert sum(evaluated(size) for _, size in parts) == pytest.approx(3 * (first + last))
    assert sum(6 * share * evaluated(size) for share, size in parts) == pytest.approx(6 * (first + 2 * last))


def polygon_of(size):
    sheet = loaded(Force("load.1", "G", 0, -1j, size))
    sheet.scale("forces", "F", "N", size)
    polygon = ForcePolygon(sheet, "forces")
    polygon.start()
    polygon.lay_off(PolygonForce("load.1", "G", UP.turned(-1)))
    return polygon


def test_a_polygon_closes_on_two_lines():
    polygon = polygon_of(12)
    rope = PolygonForce("T", "T", Direction(turn=-0.8 + 0.6j))
    rod = PolygonForce("S", "S", Direction(turn=-1))
    polygon.meet_lines(rope, rod)
    assert [polygon.read(force, "N").value for force in (rope, rod)] == pytest.approx([20, -16])


def test_the_closing_line_parts_two_reactions():
    polygon = polygon_of(12)
    sheet = polygon.sheet
    for name, at in {"forces.O": 40 - 10j, "beam.A": 0j, "beam.C": 10 + 0j, "beam.B": 40 + 0j}.items():
        sheet.point(name, Given(at))
    rays = Rays("forces.O", polygon.corners)
    for name, move in rays.strings(["beam.A", "beam.1"], [Line("beam.C", UP)]):
        sheet.point(name, move)
    end = sheet.point("beam.2", rays.reach(1, "beam.1", Line("beam.B", UP)))
    divider = sheet.point("forces.k", rays.divide(Direction(end, "beam.A"), Line("forces.a", UP)))
    assert sheet.read("R_B", "R", "forces", Measure("forces.b", divider, UP), "N").value == pytest.approx(3)
