"""The reactions and the greatest moment once more, read from the force polygon and the funicular polygon."""

from graphplan._drawing.blocks import Block
from graphplan._language.catalogue import say
from graphplan._language.markup import symbol
from graphplan._outputs.note.gallery import Exhibit, fitted, from_scale
from graphplan._topics.strength.members.figures.column import column, scheme_figure
from graphplan._topics.strength.members.figures.funicular import force_polygon, funicular_band
from graphplan._topics.strength.members.graphical.funicular import FORCE_SCALE, LENGTH_SCALE, POLE_DISTANCE
from graphplan._topics.strength.members.note.account import Account
from graphplan._worksheet.expressions import Expression, Known, Unit


def write_funicular(account: Account) -> None:
    """Only if the sheets have it, and with their scale factors and pole."""
    writer, answer, made, gallery = account.writer, account.answer, account.answer.funicular, account.writer.gallery
    lengths, forces = gallery.scale("funicular-scheme"), gallery.scale("forces")
    if not (made and lengths and forces):
        return
    ends = [f"{number}_{tag}" for number in range(1, len(account.member.segments) + 1) for tag in ("start", "end")]
    end, marks = max(ends, key=lambda end: abs(account.known(f"M_{end}").value)), gallery.marks("funicular")
    moment, ordinate = account.known(f"M_{end}"), abs(marks[end] - marks[f"closing_{end}"])
    distance = round(abs(moment.value) / (forces * ordinate * lengths), 3) if moment.value else None
    changes = {FORCE_SCALE: forces, POLE_DISTANCE: distance or gallery.marks("forces")["pole"].real}
    record, title = account.record.replayed({**changes, LENGTH_SCALE: lengths}), say("members.heading.funicular")

    def draw(scale: float) -> Block:
        band = funicular_band(answer, made, record.replayed({LENGTH_SCALE: scale}), writer.desk)
        return column(
            account.solved, writer.desk, scheme_figure(account.solved, writer.desk, scale), [band], writer.worded(title)
        )

    block, scale = fitted(draw, from_scale(lengths))
    exhibit, newton, millimetre = (
        Exhibit(block, lengths, gallery.sheet("funicular"), scale != lengths),
        account.unit("N"),
        writer.unit("mm"),
    )
    force_scale = Known(symbol("μ", "F"), forces, Unit(f"{newton.label}/{millimetre.label}", newton.size))
    length_scale = Known(symbol("μ", "l"), lengths, Unit(f"{account.metre.label}/{millimetre.label}"))
    pole = Known("[H]", record.number(POLE_DISTANCE), millimetre)
    writer.section(say("note_members.title.funicular"))
    writer.say(
        "note_members.funicular.forces",
        figure=writer.next_figure,
        scale=writer.stated(force_scale),
        pole=writer.stated(pole),
    )
    writer.figure(say("members.heading.forces"), force_polygon(answer, made, record, writer.desk))
    writer.say("note_members.funicular.strings", see=writer.reference(exhibit), scale=writer.stated(length_scale))
    writer.show(title, exhibit)
    writer.say("note_members.funicular.reactions")

    def read(name: str, formula: Expression) -> None:
        exact = account.known(name)
        size = writer.work(f"|{exact.symbol}|", formula, exact.unit).value
        named = f"{exact.symbol} ({writer.language.markup('note_members.index.funicular')})"
        account.results[f"{name}_funicular"] = Known(named, -size if exact.value < 0 else size, exact.unit)

    for name in (name for name in account.solved.reactions if f"forces.{name}" in record):
        read(name, writer.segment(f"[{account.symbol(name)}]", record.number(f"forces.{name}")) * force_scale)
    if moment.value:
        writer.say("note_members.funicular.moment")
        read(f"M_{end}", pole * force_scale * writer.segment("[y]", ordinate) * length_scale)
