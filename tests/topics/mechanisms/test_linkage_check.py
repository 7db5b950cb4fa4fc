"""The check must be able to fail: each test breaks one step of a construction."""

from dataclasses import replace

import pytest
from linkage_samples import CASES, solved, starter

from graphplan._topics.mechanisms.linkage.analytic import chain
from graphplan._topics.mechanisms.linkage.graphical.centres import Centre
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
    return {name for name, comparison in solution._outcome.comparisons.items() if not comparison.agrees}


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
    spoil({"mechanism.B": lambda move: replace(move, side=-move.side)})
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
    record = solved("four-bar")._outcome.record
    assert {"velocity.ab", "mu_v", "l_AB"} == set(record.step("an_BA").needs)
    again = record.replayed({"velocity.ab": 2 * record["velocity.ab"]})
    assert again["an_BA"] == pytest.approx(4 * record["an_BA"])
    assert again["a_A"] == record["a_A"]
