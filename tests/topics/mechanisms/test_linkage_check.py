"""The check must be able to fail: each test breaks one step of a construction."""

from dataclasses import replace

import pytest
from linkage_samples import CASES, solved, starter

from graphplan._topics.mechanisms.linkage.analytic import assembly, chain, power
from graphplan._topics.mechanisms.linkage.analytic.branches import Branch
from graphplan._topics.mechanisms.linkage.analytic.cycle import Cycle
from graphplan._topics.mechanisms.linkage.working.construction.centres import Centre
from graphplan._worksheet.moves import Given, Line, Meet, Product
from graphplan._worksheet.record import Record


@pytest.fixture
def spoil(monkeypatch):
    def spoiled(changes):
        add = Record.add

        def spoiled_add(self, name, move, *args, **options):
            return add(self, name, changes[name](move) if name in changes else move, *args, **options)

        monkeypatch.setattr(Record, "add", spoiled_add)

    return spoiled


def failing(solution):
    assert not solution.ok
    return {name for name, comparison in solution._study.comparisons.items() if not comparison.agrees}


def reversed_direction(move):
    return replace(move, direction=move.direction.turned(-1))


def test_a_line_drawn_along_the_link_instead_of_across(spoil):
    spoil({"velocity.b": lambda move: Meet(Line(move.first.through, move.first.direction.turned(1j)), move.second)})
    wrong = failing(solved("four-bar"))
    assert {"v_B", "omega_2", "a_B", "F_lever"} <= wrong
    assert not {"x_B", "v_A", "a_A", "v_ic_B"} & wrong


def test_a_normal_term_reversed(spoil):
    spoil({"acceleration.n2": reversed_direction})
    wrong = failing(solved("four-bar"))
    assert "a_B" in wrong
    assert "v_B" not in wrong


def test_the_other_crossing_of_two_arcs(spoil):
    spoil({"mechanism.B": lambda move: replace(move, side=-1)})
    assert "y_B" in failing(solved("four-bar"))


def test_the_coriolis_term_reversed(spoil):
    spoil({"acceleration.k": reversed_direction})
    assert "epsilon_3" in failing(solved("shaper"))


def test_a_normal_term_of_assurs_point_reversed(spoil):
    spoil({"acceleration.n3": reversed_direction})
    assert "epsilon_3" in failing(solved("class-three"))


def test_a_force_laid_off_backwards_in_a_polygon(spoil):
    spoil({"forces-2-3.2": reversed_direction})
    wrong = failing(solved("four-bar"))
    assert "R_1_2" in wrong
    assert "F_lever" not in wrong


def test_a_couple_turned_the_wrong_way_on_the_lever(spoil):
    spoil({"lever.F_Mi_2": lambda move: replace(move, factor=-1)})
    assert failing(solved("four-bar")) == {"F_lever"}


def test_a_wrong_pole_distance_in_the_derived_factor(spoil):
    spoil({"diagrams.mu_v": lambda move: Product(move.times, move.over, 1.02)})
    wrong = failing(solved(starter("shaper")))
    assert wrong
    assert all(name.startswith("diagram_") for name in wrong)


def test_a_misplaced_instant_centre(monkeypatch):
    velocity_at = Centre.velocity_at
    monkeypatch.setattr(Centre, "velocity_at", lambda self, point: velocity_at(self, point + 0.001))
    assert "omega_ic_2" in failing(solved("four-bar"))


def test_the_plans_do_not_follow_a_spoiled_analytic_route(monkeypatch):
    sound = solved("four-bar").values
    monkeypatch.setattr(chain.Motion, "velocity", lambda self, link, at: 0 * at + 1)
    spoiled = solved("four-bar")
    assert not spoiled.ok
    for name in ("v_B", "a_E", "epsilon_3", "R_2_3", "F_lever"):
        assert spoiled.values[name].graphical == sound[name].graphical


def test_a_failed_check_exits_with_1_and_shows_on_the_sheet(spoil, run, tmp_path):
    spoil({"velocity.drive": lambda move: Given(-1.3)})
    result = run("draw", CASES / "four-bar.toml", "--figures", "table", "--format", "svg")
    assert result.exit_code == 1
    assert "CHECK FAILED" in result.stdout
    assert "(!)" in (tmp_path / "output" / "four-bar-1.svg").read_text(encoding="utf-8")


def test_steps_keep_their_inputs_and_can_be_replayed():
    record = solved("four-bar")._study.sheet.record
    assert {"velocity.ab", "mu_v", "l_AB"} == set(record.step("an_BA").needs)
    again = record.replayed({"velocity.ab": 2 * record["velocity.ab"]})
    assert again["an_BA"] == pytest.approx(4 * record["an_BA"])
    assert again["a_A"] == record["a_A"]


def test_the_drawing_finds_its_own_assembly(monkeypatch):
    monkeypatch.setattr(assembly, "_chosen", lambda linkage, group, candidates, statements: candidates[-1])
    assert "y_B" in failing(solved("four-bar"))


@pytest.mark.parametrize(
    ("method", "spoiled"),
    [("_flips", lambda self, at: False), ("change_points", lambda self, low, high: [])],
    ids=["taken the wrong way", "not seen"],
)
def test_the_drawing_finds_its_own_way_through_a_change_point(method, spoiled, monkeypatch):
    monkeypatch.setattr(Branch, method, spoiled)
    parallelogram = solved(starter("four-bar"), l_OA=100, l_CB=100, l_AB=220, phi=61, sheet__figures="plans")
    assert any(name.startswith("omega_3@") for name in failing(parallelogram))


@pytest.mark.parametrize("shift", [0.01, 1.0])
def test_the_drawing_finds_its_own_extreme_positions(shift, monkeypatch):
    sound = solved("shaper").values
    extreme = Cycle._extreme
    monkeypatch.setattr(Cycle, "_extreme", lambda self, link, end, index: extreme(self, link, end, index) + end * shift)
    spoiled = solved("shaper")
    assert {"stroke", "time_ratio"} <= failing(spoiled)
    assert spoiled.values["time_ratio"].graphical == pytest.approx(sound["time_ratio"].analytic)


def test_the_drawing_finds_its_own_dead_positions(monkeypatch):
    sound = solved("six-bar").values
    limit = Cycle._limit
    monkeypatch.setattr(Cycle, "_limit", lambda self, span: limit(self, span) - 0.002 * span)
    spoiled = solved("six-bar")
    assert {"drive_min", "drive_max"} <= failing(spoiled)
    assert spoiled.values["drive_max"].graphical == pytest.approx(sound["drive_max"].analytic)


def test_a_wrong_least_transmission_angle(monkeypatch):
    monkeypatch.setattr(Cycle, "worst_transmission", lambda self, group: (1.0, 0.9))
    assert failing(solved("four-bar")) == {"gamma_min_2_3"}


def test_a_wrong_curve_of_the_balancing_moment(monkeypatch):
    balancing = power._balancing
    monkeypatch.setattr(power, "_balancing", lambda positions, inputs: 1.1 * balancing(positions, inputs))
    assert failing(solved(starter("shaper"))) == {"P_mean", "P_peak"}


def test_the_chords_allowance_does_not_excuse_a_wrong_rate(monkeypatch):
    rates = chain.Motion.stroke_rates
    monkeypatch.setattr(chain.Motion, "stroke_rates", lambda self, link: [1.1 * rate for rate in rates(self, link)])
    assert {"diagram_v_5", "diagram_a_1"} <= failing(solved(starter("shaper")))
