"""The recorded steps: the check fails when one is broken, and a changed value is carried to all that follows."""

import pytest
from sheets import drawn_figures
from topics.strength.members.samples import CASES, random_member, solved

import graphplan
from graphplan._language.catalogue import LANGUAGES, Language, Message
from graphplan._worksheet.moves import Given
from graphplan._worksheet.record import Record


def record_of(case, **overrides):
    return graphplan.solve(graphplan.load(CASES / f"{case}.toml", overrides=overrides))._outcome.record


@pytest.mark.parametrize(
    ("case", "step", "spoilt"),
    [
        ("bar-stepped", "N_2_start", "u_max"),
        ("bar-hanging", "du_1", "u_4_end"),
        ("shaft-cantilever", "MR_A", "tau_3_end"),
        ("shaft-fixed-ends", "delta_B", "MR_A"),
        ("beam-overhang", "Q_2_end", "M_3_start"),
        ("beam-overhang", "forces.1", "R_A_funicular"),
        ("beam-continuous", "Delta_2", "R_B"),
        ("beam-continuous", "dw_3", "w_min"),
    ],
)
def test_a_broken_step_turns_the_check_red(monkeypatch, case, step, spoilt):
    add = Record.add

    def slipping(record, name, move, *equations, **more):
        return add(record, name, Given(1.01 * move.make(record)) if name == step else move, *equations, **more)

    monkeypatch.setattr(Record, "add", slipping)
    solution = graphplan.solve(CASES / f"{case}.toml")
    assert not solution.ok
    assert not solution._outcome.comparisons[spoilt].agrees
    assert any("CHECK FAILED" in label for label in drawn_figures(solution)["verdict"].labels)


def test_a_wrong_reaction_is_carried_through_the_diagrams_to_the_size():
    record = record_of("beam-overhang", **{"design.shape": "round"})
    again = record.replayed({"R_A": 9000})
    assert again.number("R_B") == record.number("R_B")  # it has an equation of its own
    assert again.number("Q_2_end") == pytest.approx(-1000)
    assert again.number("M_1_end") == pytest.approx(8000)
    assert (again.number("M_max"), again.number("x_M_max")) == pytest.approx((16100, 3.8))
    doubled = record.replayed({"M_min": -80e3})
    assert doubled.number("W_needed") == pytest.approx(500e-6)
    assert doubled.number("d_strength") == pytest.approx(2 * record.number("d_strength"))
    assert doubled.number("d_chosen") == 0.173


def test_a_wrong_modulus_picks_another_profile():
    record = record_of("beam-overhang", **{"design.shape": "I-beam"})
    assert record.replayed({"W_needed": 200e-6}).number("h_chosen") == 0.22


@pytest.mark.parametrize("kind", ["beam", "bar", "shaft"])
def test_each_step_reads_only_what_it_says_it_needs_and_can_be_worded(tmp_path, kind):
    for seed in range(8):
        solution = solved(tmp_path, kind, **random_member(kind, seed))
        record = solution._outcome.record
        assert all(record.number(name) == value.graphical for name, value in solution.values.items())
        for step in map(record.step, record):
            assert step.move.make({name: record[name] for name in step.needs}) == step.result
            assert step.equations or step.name not in solution.values
            for words in (one for one in step.equations if isinstance(one, Message)):
                assert all(Language(code).text(words) for code in LANGUAGES)


def test_equations_read_as_they_are_written_by_hand():
    record = record_of("beam-overhang")
    assert record.step("R_A").equations[0] == "ΣM_{B} = 0"
    assert record.step("Q_2_end").equations[1] == "Q_{2}(l_{2}) = Q_{2}(0) + q_{2}·l_{2}"
    assert record.step("M_1_end").equations[1] == "M_{1}(l_{1}) = M_{1}(0) + Q_{1}(0)·l_{1}"


def test_the_funicular_polygon_gives_the_same_from_any_pole():
    record = record_of("beam-timber")
    pole = record["forces.pole"]
    again = record.replayed({"forces.H": 25.0, "forces.pole": complex(25, pole.imag + 17), "forces.scale": 700.0})
    assert again["funicular.2_end"] != pytest.approx(record["funicular.2_end"])
    assert (again.number("R_B_funicular"), again.number("M_2_end_funicular")) == pytest.approx((62500, -60000))
