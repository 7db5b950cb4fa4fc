"""Seeded properties over random mechanisms."""

import math

import numpy as np
import pytest
from linkage_samples import KINDS, four_or_six_bar, mixed_chain, solved, worst_disagreement, write
from sheets import faults

import graphplan
from graphplan._topics.mechanisms.linkage.analytic.branches import Branch
from graphplan._topics.mechanisms.linkage.analytic.chain import Chain
from graphplan._topics.mechanisms.linkage.analytic.positions import find_positions
from graphplan._topics.mechanisms.linkage.results import values as results
from graphplan._topics.mechanisms.linkage.results.analysis import analyse
from graphplan._topics.mechanisms.linkage.results.drawn_cycle import DrawnCycle
from graphplan._topics.mechanisms.linkage.working.construction.position import construct_position
from graphplan._topics.mechanisms.linkage.working.construction.route import construct_plans


@pytest.mark.parametrize("seed", range(20))
def test_routes_agree_on_both_branches_at_all_crank_angles(seed, tmp_path):
    linkage = graphplan.load(write(tmp_path, four_or_six_bar(seed).document))._model.linkage
    positions, checked = find_positions(linkage), 0
    angles = np.radians(np.arange(0.5, 360, 15))
    for flipped in range(2 ** len(linkage.groups)):
        chain = Chain(linkage)
        for index, branch in enumerate(positions.chain.choices):
            side = branch.side * (-1) ** (flipped >> index & 1)
            chain = chain.with_next(Branch(linkage, branch.group, side, branch.drawn, chain.poses, chain.period))
        clear = np.all([abs(one) > 0.05 for one in chain.motion(angles, 1.0, 0.0).clearances.values()], axis=0)
        for angle in angles[clear]:
            plans = construct_plans(linkage, construct_position(linkage, chain.position(angle)))
            values = results.position_values(type(positions)(linkage, chain, angle), plans, angle)
            for name, one in results.compared(linkage, values).items():
                assert abs(one.value.graphical - one.value.analytic) <= 1e-9 * one.size, name
            checked += 1
    assert checked


@pytest.mark.parametrize("seed", range(100))
def test_four_and_six_bars_draw_without_collisions(seed, tmp_path):
    document = four_or_six_bar(seed).document
    document["sheet"] = {"language": ("en", "ru", "uk")[seed % 3], "size": "A4" if seed % 5 == 0 else "A3"}
    document["sheet"] |= {"font": "fallback"} if seed % 4 == 0 else {}
    solution = solved(write(tmp_path, document))
    assert worst_disagreement(solution) < 1e-9
    assert faults(solution) == []


@pytest.mark.parametrize("seed", range(6 * len(KINDS)))
def test_mixed_chains_assemble_as_sketched_and_all_routes_agree(seed, tmp_path):
    """Plans, instant centres, polygons and the lever, each against the analytic values."""
    sketch = mixed_chain(seed, loaded=True)
    solution = solved(write(tmp_path, sketch.document))
    values = solution.values
    for name, at in sketch.world.items():
        if name[0] != "O":
            assert complex(values[f"x_{name}"].graphical, values[f"y_{name}"].graphical) == pytest.approx(
                at / 1000, abs=1e-9
            )
    assert solution.ok
    assert worst_disagreement(solution) < 1e-8


@pytest.mark.parametrize("seed", range(2 * len(KINDS)))
def test_velocities_and_accelerations_are_the_derivatives_of_positions(seed, tmp_path):
    """A third opinion, from positions alone: central differences, good to about the step squared."""
    problem = graphplan.load(write(tmp_path, mixed_chain(seed).document))
    drive, step = problem._model.linkage.drive, 2e-5
    swept = graphplan.sweep(problem, drive.coordinate + np.array([-step, 0, step]))
    for name in (name for name in swept if name[:2] in ("x_", "y_")):
        before, here, after = swept[name]
        slope, bend = (after - before) / (2 * step), (after - 2 * here + before) / step**2
        assert swept[f"v{name}"][1] == pytest.approx(slope * drive.speed, rel=1e-4, abs=1e-5)
        expected = bend * drive.speed**2 + slope * drive.acceleration
        assert swept[f"a{name}"][1] == pytest.approx(expected, rel=1e-3, abs=2e-3 * drive.speed**2)


@pytest.mark.parametrize("seed", range(3 * len(KINDS)))
def test_every_link_is_in_equilibrium(seed, tmp_path):
    """Sums what the force sheet shows: each group's free body, and inside it each link with its inner reactions."""
    problem = graphplan.load(write(tmp_path, mixed_chain(seed, loaded=True).document))
    construction = analyse(problem._model.linkage, problem._model.options).construction
    record, linkage = construction.record, construction.linkage
    largest = max(abs(record.number(name)) for name in record if name.startswith("R_"))
    for group in construction.polygons:
        totals = {link: np.zeros(2, dtype=complex) for link in group.group.links}
        for action in [*group.actions, *group.inner]:
            if hasattr(action, "at"):
                force, at = action.vector(record), record[action.at] * record.number("mu_l")
                totals[action.link] += (force, (at.conjugate() * force).imag / linkage.size)
            else:
                totals[action.link] += (0, record.number(action.name) / linkage.size)
        for link, total in totals.items():
            assert abs(total).max() <= 1e-8 * largest + 1e-12, link


@pytest.mark.parametrize("seed", range(100, 100 + len(KINDS)))
def test_every_sheet_of_a_mixed_chain_is_tidy(seed, tmp_path):
    document = mixed_chain(seed, loaded=True).document | {"drive": mixed_chain(seed).drive | {"of": 4}}
    solution = solved(write(tmp_path, document), sheet__figures="all")
    assert solution.ok
    assert faults(solution) == []


@pytest.mark.parametrize("seed", range(len(KINDS)))
def test_the_branch_never_flips_along_the_cycle(seed, tmp_path):
    """A flip is a jump, and a jump is a step far longer than the velocities at its ends allow."""
    problem = graphplan.load(write(tmp_path, mixed_chain(seed).document))
    positions = find_positions(problem._model.linkage)
    drawn_cycle = DrawnCycle(positions)
    inputs = np.linspace(drawn_cycle.diagram_inputs[0], drawn_cycle.diagram_inputs[-1], 2001)
    swept, interval = graphplan.sweep(problem, inputs), abs((inputs[1] - inputs[0]) / positions.linkage.drive.speed)
    for point in positions.linkage.moving_points:
        steps = np.hypot(np.diff(swept[f"x_{point}"]), np.diff(swept[f"y_{point}"]))
        speeds = np.maximum(swept[f"v_{point}"][1:], swept[f"v_{point}"][:-1])
        assert math.isfinite(steps.sum())
        assert np.all(steps <= 1.5 * speeds * interval + 1e-6)
