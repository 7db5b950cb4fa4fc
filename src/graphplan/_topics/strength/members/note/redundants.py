"""The force method for a beam's redundant supports."""

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, symbol
from graphplan._topics.strength.members.graphical.beam_reactions import Canonical
from graphplan._topics.strength.members.graphical.steps import Sum
from graphplan._topics.strength.members.note.account import Account
from graphplan._worksheet.expressions import Expression, Letter, total
from graphplan._worksheet.maths import EQUALS, ZERO

_MOST_IN_A_TABLE = 4


def write_redundants(account: Account) -> None:
    writer, record = account.writer, account.record
    unknowns = [name for name in record if isinstance(record.step(name).move, Canonical)]
    writer.paragraph(say("note_members.force_method.release"), *(_meaning(account, name) for name in unknowns))
    reactions = [account.known(name) for name in record if name.startswith(("R0_", "MR0_"))]
    writer.say("note_members.force_method.primary", values=writer.stated(*reactions), table=writer.next_table)
    _ordinates(account, len(unknowns))
    varies = any(first != last for first, last in account.member.intensities)
    keys = ("integrals", *["varying"] * varies, "displacements")
    writer.paragraph(*(say(f"note_members.force_method.{key}") for key in keys))
    for name in (name for name in record if name.startswith(("delta_", "Delta_")) and name.split("_")[1].isdigit()):
        account.derive(name)
    system = record.step(unknowns[0]).move
    assert isinstance(system, Canonical)

    def left_side(row: int) -> Expression:
        terms = zip(system.coefficients[row], unknowns, strict=True)
        products = [(1, account.known(name) * Letter(account.symbol(unknown))) for name, unknown in terms if name]
        return total([*products, (1, account.known(system.free[row]))])

    writer.say("note_members.force_method.canonical")
    sides = [left_side(row) for row in range(len(unknowns))]
    for form in (writer.printer.letters, writer.printer.numbers)[: 1 + (len(sides) > 1)]:
        rows = [(*form(side), EQUALS, ZERO) for side in sides]
        for together in [rows] if len(rows) <= _MOST_IN_A_TABLE else [[row] for row in rows]:
            writer.equation(*together)
    if len(unknowns) == 1:
        quotient = account.known(system.free[0]) / account.known(system.coefficients[0][0])
        writer.derive(account.known(unknowns[0]), -quotient)
    else:
        writer.say("note_members.force_method.solved", values=writer.stated(*map(account.known, unknowns)))


def _meaning(account: Account, name: str) -> Message:
    what = account.record.step(name).equations[0]
    assert isinstance(what, Message)
    if what.key.endswith("support_moment"):
        return say("note_members.force_method.moment", unknown=account.symbol(name), support=what.args["name"])
    return say(
        "note_members.force_method.reaction", unknown=account.symbol(name), name=account.symbol(str(what.args["name"]))
    )


def _unit_ordinates(account: Account, unknown: int, segment: int) -> tuple[float, float]:
    """The record has them as the weights (2a + b)/6 and (a + 2b)/6 of the loads' moments at the segment's ends."""
    move = account.record.step(f"Delta_{unknown}").move
    assert isinstance(move, Sum)
    weights = {term.times[0]: term.factor for term in move.terms}
    first, last = (weights.get(f"M0_{segment}_{tag}", 0.0) for tag in ("start", "end"))
    return round(4 * first - 2 * last, 10), round(4 * last - 2 * first, 10)


def _ordinates(account: Account, count: int) -> None:
    writer, unit = account.writer, account.unit("N*m")
    for first in range(1, count + 1, _MOST_IN_A_TABLE):
        shown = range(first, min(first + _MOST_IN_A_TABLE, count + 1))
        rows = [
            [
                str(n),
                "…".join(writer.printer.text(account.known(f"M0_{n}_{tag}")) for tag in ("start", "end")),
                *(Markup("…".join(map(writer.cell, _unit_ordinates(account, unknown, n)))) for unknown in shown),
            ]
            for n in range(1, len(account.member.segments) + 1)
        ]
        header = [writer.column("M^{0}", unit), *(symbol("M", unknown, bar=True) for unknown in shown)]
        writer.table(say("note_members.table.primary"), [say("note_members.column.segment"), *header], rows)
