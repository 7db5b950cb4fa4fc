"""The linkage over its cycle: range and stroke, numbered positions, and diagrams."""

import math
from collections.abc import Iterator

from graphplan._language.catalogue import say
from graphplan._language.markup import symbol
from graphplan._outputs.note.gallery import fitted
from graphplan._topics.mechanisms.linkage.analytic.assembly import coordinate_text
from graphplan._topics.mechanisms.linkage.figures.abscissa import abscissa_span
from graphplan._topics.mechanisms.linkage.note.account import Account
from graphplan._topics.mechanisms.linkage.remarks import cycle_remarks
from graphplan._topics.mechanisms.linkage.results import diagram_units
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.results_table import in_parts

_MOST_COLUMNS = 7
_WIDTHS = (144.0, 120.0, 108.0, 96.0, 84.0, 72.0)  # mm of abscissa; each takes twelve equal steps


def write_cycle(account: Account) -> None:
    study, writer = account.study, account.writer
    remarks = list(cycle_remarks(study.setting, study.comparisons))
    if remarks or account.wants("positions"):
        writer.part(say("note_linkage.title.range"))
    if account.wants("positions"):
        positions = account.exhibit("positions")
        writer.say("note_linkage.cycle.positions", see=writer.reference(positions), count=len(study.course.coordinates))
        writer.figure(say("linkage.title.positions"), positions.block)
    writer.paragraph(*(remark for remark in remarks if remark.key != "linkage.time_ratio"))
    if "time_ratio" in study.comparisons:
        turn = math.degrees(study.setting.turn_toward(study.setting.working))
        working, idle = (
            Known(writer.language.markup(f"note_linkage.cycle.{key}_angle"), angle, writer.unit("deg"))
            for key, angle in (("working", turn), ("idle", 360 - turn))
        )
        writer.say("note_linkage.cycle.ratio", working=writer.stated(working), idle=writer.stated(idle))
        writer.derive(Known("K", study.comparisons["time_ratio"].value.analytic), working / idle)
    if account.wants("plans", "diagrams") and study.course.plans:
        _plans(account)
    if "diagrams" in account.panels:
        _diagrams(account)


def across_page(account: Account) -> Iterator[float]:
    """Factors for a diagram over the cycle, from the widest that may go on a page."""
    return (abscissa_span(account.study) / width for width in _WIDTHS)


def _plans(account: Account) -> None:
    writer, linkage, course, results = account.writer, account.linkage, account.study.course, account.study.comparisons
    writer.part(say("note_linkage.title.cycle_plans"))
    steady = [say("linkage.text.steady")] * bool(linkage.drive.acceleration)
    singular = [number for number in course.coordinates if number not in course.plans]
    skipped = [say("note_linkage.cycle.singular", numbers=singular)] * bool(singular)
    writer.paragraph(say("note_linkage.cycle.plans", table=writer.next_table), *steady, *skipped)
    points = dict.fromkeys(name for link in linkage.moving_links for name in link.body_points)
    links = sorted(link.number for link in linkage.moving_links[1:] if link.number not in linkage.translating)
    for letter, rate, greek, title in (("v", "omega", "ω", "velocities"), ("a", "epsilon", "ε", "accelerations")):
        columns = {f"{letter}_{name}": symbol(letter, name) for name in points if name in linkage.moving_points}
        columns |= {f"{rate}_{link}": symbol(greek, link) for link in links}
        for part in in_parts(len(columns), _MOST_COLUMNS):
            shown = list(columns)[part]
            header = [writer.column(columns[name], writer.unit(results[name].value.unit)) for name in shown]
            rows = [
                [
                    str(number),
                    writer.language.worded(coordinate_text(linkage, course.coordinates[number])),
                    *(
                        writer.cell(one.tidy(one.value.graphical or 0.0))
                        for one in (results[f"{name}@{number}"] for name in shown)
                    ),
                ]
                for number in course.plans
            ]
            driver = symbol("φ" if linkage.drive.turns else "s", linkage.drive.link)
            writer.table(say(f"note_linkage.table.{title}"), [say("linkage.text.number"), driver, *header], rows)


def _diagrams(account: Account) -> None:
    writer, study, gallery, drive = account.writer, account.study, account.writer.gallery, account.linkage.drive
    writer.part(say("linkage.title.diagrams", link=study.setting.output))
    units = diagram_units(study.course)
    letters = dict(zip(units, "ψωε" if units["s"] == "rad" else "sva", strict=True))
    block, _ = fitted(lambda scale: account.panels["diagrams"].draw({"diagrams": scale}), across_page(account))
    sheet, intervals = gallery.sheet("diagram-s"), len(study.course.diagram_inputs) - 1
    writer.say("note_linkage.cycle.diagrams", sheet=sheet, figure=writer.next_figure, intervals=intervals)
    writer.figure(
        say("note.reduced", title=say("linkage.title.diagrams", link=study.setting.output), sheet=sheet), block
    )
    marks = gallery.marks("diagram-s")
    width = writer.segment("L", (marks[str(intervals)] - marks["origin"]).real, divisor=True)
    run = abs(float(study.course.diagram_inputs[-1] - study.course.diagram_inputs[0]))
    span = Known("Δφ" if drive.turns else "Δs", run, writer.unit("rad" if drive.turns else "m"))
    speed = account.sizes[f"omega_{drive.link}" if drive.turns else "velocity.drive"]
    upper = account.factor(letters["s"], gallery.scale("diagram-s") or 1.0, units["s"])
    writer.say(
        "note_linkage.cycle.time", span=writer.stated(span), width=writer.stated(width), scale=writer.stated(upper)
    )
    time = writer.work(symbol("μ", "t"), span / (speed * width), account.factor("t", 1.0, "s").unit)
    poles = [gallery.marks(f"diagram-{letter}") for letter in "va"]
    distances = [
        Known(symbol("H", number), round(abs(at["origin"] - at["pole"]), 6), width.unit)
        for number, at in enumerate(poles, 1)
    ]
    writer.say("note_linkage.cycle.chords", distances=writer.stated(*distances))
    for letter, distance in zip("va", distances, strict=True):
        lower = account.factor(letters[letter], 1.0, units[letter])
        upper = writer.work(lower.symbol, upper / (time * distance), lower.unit)
