"""The tables of results and the conclusion, as they stand on a sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from graphplan._drawing.blocks import Block, headed, paragraphs
from graphplan._drawing.lettering import SMALL
from graphplan._drawing.panels import Desk
from graphplan._language.catalogue import say
from graphplan._topics.strength.members.answer import Answer
from graphplan._topics.strength.members.graphical.funicular import Funicular
from graphplan._topics.strength.members.graphical.notation import symbol_of
from graphplan._topics.strength.members.quantities import shown
from graphplan._topics.strength.members.verdict import findings, place
from graphplan._worksheet.comparison import disagreement
from graphplan._worksheet.record import Record
from graphplan._worksheet.results_table import Row, in_parts, results_table

_MOST_FAILURES_SHOWN = 8
_MOST_MOMENTS_SHOWN = 8
_SHORTEST_READING = 2.0  # mm


def check_tables(answer: Answer, desk: Desk, scales: Mapping[str, float]) -> list[Block]:
    """The reactions, each diagram's extremes as the ruler reads them, and whatever disagrees."""
    rows = {name: _row(answer, desk, name, None) for name in answer.solved.reactions}
    for name, diagram in answer.solved.diagrams.items():
        highest, lowest = diagram.extreme(1).value, diagram.extreme(-1).value
        for word, value in (("max", highest), ("min", lowest if lowest != highest else 0.0)):
            if value:
                readable = name in scales and abs(value / scales[name]) >= _SHORTEST_READING
                drawn = value / scales[name] if readable else None
                rows[f"{name}_{word}"] = _row(answer, desk, f"{name}_{word}", drawn)
    failed = [name for name, comparison in answer.comparisons.items() if not comparison.agrees and name not in rows]
    rows |= {name: _row(answer, desk, name, None) for name in failed[:_MOST_FAILURES_SHOWN]}
    return _tables(desk, "results", list(rows.values()), "results")


def funicular_tables(answer: Answer, desk: Desk, made: Funicular, record: Record) -> list[Block]:
    member, rows, moments = answer.solved.member, [], {}
    for result in made.results:
        name = result.removesuffix("_funicular")
        drawn = record.number(f"forces.{name}" if name.startswith("R_") else f"funicular.{name}")
        row = _row(answer, desk, result, drawn)
        if name in answer.solved.reactions:
            rows.append(row)
        elif abs(drawn) > 1e-6:
            _, number, tag = name.split("_")
            node = int(number) - (tag == "start")
            at = desk.language.markup("members.heading.moment_at", at=place(member, member.cuts[node]))
            moments[node, round(drawn, 6)] = replace(row, symbol=at)
    largest = sorted(moments, key=lambda key: -abs(key[1]))[:_MOST_MOMENTS_SHOWN]
    return _tables(
        desk, "funicular_results", rows + [row for key, row in moments.items() if key in largest], "funicular-results"
    )


def conclusion(answer: Answer, desk: Desk, width: float) -> Block:
    check = disagreement(answer.comparisons) or say("members.check_passed", count=len(answer.comparisons))
    text = paragraphs(
        desk.lettering, [desk.language.markup(one) for one in (*findings(answer), check)], width - 5, SMALL
    )
    body = Block.of(replace(text.figures[0], name="verdict"))
    return headed(desk.lettering, body, desk.language.markup("members.heading.verdict"))


def _row(answer: Answer, desk: Desk, name: str, millimetres: float | None) -> Row:
    comparison = answer.comparisons[name]
    local = shown(answer.solved.member, comparison.value.unit)
    symbol = f"M_{{{desk.language.markup('members.heading.unknown_torque')}}}" if name == "M_bal" else symbol_of(name)
    return Row(symbol, local.unit, comparison, "", millimetres, local.size)


def _tables(desk: Desk, heading: str, rows: Sequence[Row], name: str) -> list[Block]:
    title = desk.language.markup(f"members.heading.{heading}")
    return [results_table(desk, title, rows[part], name) for part in in_parts(len(rows))]
