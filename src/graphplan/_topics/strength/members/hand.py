"""What a hand-drawn bar, shaft or beam can be checked on."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from graphplan._drawing.panels import Chapter, Desk
from graphplan._drawing.settings import SheetSettings
from graphplan._language.catalogue import say
from graphplan._topics.strength.members.answer import Answer
from graphplan._topics.strength.members.graphical.notation import symbol_of
from graphplan._topics.strength.members.quantities import LETTERS, unit_of
from graphplan._worksheet.mark_scheme import LEAST_ADOPTED, Item, MarkScheme, Paper, Slip, Spot, recorded, replacing
from graphplan._worksheet.moves import Given


def mark_scheme(answer: Answer) -> MarkScheme:
    record, diagrams = answer.ledger.record, answer.solved.diagrams
    order = {name: index for index, name in enumerate(record)}
    values = {name: _item(answer, name, order[name]) for name in answer.comparisons}
    papers = {"scheme": Paper("m", {}, {})}
    for diagram, curve in diagrams.items():
        names = [station.name for station in curve.stations] + ["max", "min"]
        ordinates = {name: _item(answer, f"{diagram}_{name}", order[f"{diagram}_{name}"]) for name in names}
        usual = {name: "" for name in names if name.endswith(("_start", "_end"))}
        papers[diagram] = Paper(
            unit_of(answer.solved.member.kind, diagram), {"segments": ordinates}, {"segments": usual}
        )

    def chapters(desk: Desk, settings: SheetSettings, wanted: Mapping[str, float | None]) -> Sequence[Chapter]:
        from graphplan._topics.strength.members.figures.chapters import chapters_of

        scales = {name: (scale, settings.place) for name, scale in wanted.items() if scale}
        task = replace(answer.task, settings=settings, scales=scales, figures=("scheme", *diagrams))
        return chapters_of(replace(answer, task=task), desk)

    usual_values = [
        name
        for name in sorted(values, key=order.__getitem__)
        if name in answer.solved.reactions or _is_ordinate(answer, name)
    ]
    return MarkScheme(
        record, values, [name for name in usual_values if "peak" not in name], papers, list(_slips(answer)), chapters
    )


def _is_ordinate(answer: Answer, name: str) -> bool:
    diagram, _, rest = name.partition("_")
    return diagram in answer.solved.diagrams and bool(re.fullmatch(r"\d+_(start|end|peak\d*)|max|min", rest))


def _item(answer: Answer, name: str, order: int) -> Item:
    item = Item(answer.ledger.record.step(name).unit, name, (order,), recorded(name), replacing(name))
    diagram, _, station = name.partition("_")
    if name in answer.solved.reactions:
        return replace(
            item, family=diagram, sign="optional" if name == "M_bal" else "always", turning=item.unit == "N*m"
        )
    if name.endswith("_chosen"):
        record, required = answer.ledger.record, name.replace("_chosen", "_required")
        is_load = name.replace("_chosen", "_allowed") in record
        return (
            item
            if is_load
            else replace(item, adopted_from=LEAST_ADOPTED * record.number(required if required in record else name))
        )
    if not _is_ordinate(answer, name):
        return item
    if station in ("max", "min"):
        station = answer.solved.diagrams[diagram].extreme(1 if station == "max" else -1).name
    return replace(item, family=LETTERS.get(diagram, diagram), per_mm={diagram: 1.0}, spot=Spot(diagram, station))


def _slips(answer: Answer) -> Iterator[Slip]:
    record = answer.ledger.record
    for diagram in answer.solved.diagrams:
        highest, lowest = f"{diagram}_max", f"{diagram}_min"
        if -record.number(lowest) > record.number(highest):
            yield Slip(say("hand.cause.other_extreme", name=lowest), highest, {highest: -record[lowest]})
    for name in record:
        if re.fullmatch(r"load\..*|[qm]_\d+", name) and isinstance(record.step(name).move, Given):
            yield Slip(say("hand.cause.load_reversed", load=symbol_of(name)), name, {name: -record[name]})
            yield Slip(say("hand.cause.load_missing", load=symbol_of(name)), name, {name: 0.0})
