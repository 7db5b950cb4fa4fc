"""The diagrams segment by segment: each one's law, its ordinates and its peaks."""

import math
from collections.abc import Sequence
from dataclasses import replace

from graphplan._drawing.piecewise import derivative
from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, symbol
from graphplan._topics.strength.members.graphical.steps import Law
from graphplan._topics.strength.members.note.account import Account
from graphplan._topics.strength.members.note.figures import diagrams_block
from graphplan._topics.strength.members.quantities import LETTERS, axial_names, unit_of
from graphplan._worksheet.expressions import Expression, Known, Letter, constant, root, total
from graphplan._worksheet.maths import EQUALS, ZERO, Atom, Fraction
from graphplan._worksheet.moves import Product

_Z = Letter("z")


def write_forces(account: Account) -> None:
    writer, member = account.writer, account.member
    names = [name for name in ("N", "T", "Q", "M") if name in account.solved.diagrams]
    writer.section(say(f"note_members.title.{member.kind}"))
    writer.paragraph(say("note_members.forces.method"), *(say(f"note_members.forces.{name}") for name in names))
    for index, segment in enumerate(member.segments):
        writer.say(
            "note_members.forces.segment",
            number=index + 1,
            length=writer.amount(Known("", segment.length, account.metre)),
        )
        for name in names:
            is_constant = account.is_constant(name, index)
            account.derive(f"{name}_{index + 1}_start", f"{symbol(name, index + 1)}(z) = " * is_constant)
            if not is_constant:
                _law(account, name, index)
                terms = _terms(account.answer.ledger.laws[name][index], f"l_{index + 1}")
                writer.derive(account.known(f"{name}_{index + 1}_end"), account.sum(terms))
        for name in names:
            peaks(account, name, index)
    gathered(account, names, "forces")


def write_displacements(account: Account) -> None:
    writer, member, diagrams = account.writer, account.member, account.solved.diagrams
    shift = "w" if member.kind == "beam" else axial_names(member.kind)[2]
    if shift not in diagrams:
        return
    names, numbers = [name for name in ("theta", shift) if name in diagrams], range(1, len(member.segments) + 1)
    writer.section(say(f"note_members.title.{shift}"))
    if member.kind == "shaft":
        quotients(account, "theta")
    writer.say(f"note_members.displacements.{shift}")
    summed = names if member.kind == "beam" else [shift]
    for name in (f"d{name}_{number}" for number in numbers for name in summed):
        account.derive(name)
    writer.paragraph(say(f"note_members.displacements.{shift}_summed"), *account.found("twist_datum"))
    for index, number in enumerate(numbers):
        steps = [f"{name}_{number}_{tag}" for tag in ("start", "end") for name in summed]
        if member.kind == "beam":
            writer.say("note_members.displacements.segment", number=number)
        for step in steps:
            account.derive(step)
        peaks(account, shift, index)
    gathered(account, names, "displacements")
    writer.paragraph(*account.found("stiffness"))


def quotients(account: Account, name: str) -> None:
    """A diagram that is another divided by a property of the section."""
    account.rule(f"{name}_1_start")
    for index in range(len(account.member.segments)):
        for tag in ("start",) if account.is_constant(name, index) else ("start", "end"):
            account.derive(f"{name}_{index + 1}_{tag}")


def gathered(account: Account, names: Sequence[str], subject: str) -> None:
    """The table of ordinates, the extremes and the figure."""
    writer, member = account.writer, account.member
    sentences = [say("note_members.gathered", table=writer.next_table, figure=writer.next_figure)]
    if extremes := [account.known(step) for name in names for step in account.extremes(name)]:
        sentences.append(say("note_members.extremes_are", values=writer.stated(*extremes)))
    writer.paragraph(*sentences)
    numbers = range(1, len(member.segments) + 1)
    header, columns = [writer.worded(say("note_members.column.segment"))], [[*map(str, numbers)]]
    for name in names:
        letter, unit = LETTERS.get(name, name), account.unit(unit_of(member.kind, name))
        is_constant = all(account.is_constant(name, number - 1) for number in numbers)
        for tag, place in (("start", ""),) if is_constant else (("start", "(0)"), ("end", "(l)")):
            header.append(writer.column(letter + place, unit))
            columns.append([writer.printer.text(account.known(f"{name}_{number}_{tag}")) for number in numbers])
    writer.table(say(f"note_members.table.{subject}"), header, zip(*columns, strict=True))
    title = writer.language.markup(f"members.heading.{member.kind}")
    letters = Markup(", ".join(LETTERS.get(name, name) for name in names))
    writer.figure(say("note_members.figure.diagrams", names=letters), diagrams_block(account, names, title))


def peaks(account: Account, name: str, index: int) -> None:
    writer, law, letter = account.writer, account.answer.ledger.laws[name][index], LETTERS.get(name, name)
    for station in (one for one in account.solved.diagrams[name].stations if one.is_peak and one.index == index):
        step = f"{name}_{station.name}"
        if f"z_{step}" not in account.record:
            continue
        slope = derivative(_coefficients(account, name, law))
        writer.say("note_members.peak", name=letter, number=index + 1)
        quotient = Fraction((Atom("d"), Atom(symbol(letter, index + 1))), (Atom("d"), Atom("z")))
        writer.equation((quotient, EQUALS, *writer.printer.numbers(_polynomial(slope)), EQUALS, ZERO))
        place = account.known(f"z_{step}")
        writer.derive(place, _solution(slope, place))
        account.derive(step)


def _solution(coefficients: Sequence[float], place: Known) -> Expression:
    """The formula for that root of a linear or quadratic equation; any higher one is solved numerically."""
    free, linear, square, *higher = (*coefficients, 0.0, 0.0)
    if any(higher) or not (linear or square):
        return place.named("")
    if not square:
        return constant(abs(free)) / abs(linear)
    if not linear:
        return root(constant(abs(free)) / abs(square), 2)
    c, b, a = (value * math.copysign(1, square) for value in (free, linear, square))
    radical = root(total([(1, constant(abs(b)) ** 2), (-c, 4 * constant(a) * abs(c))]), 2)
    return total([(-b, constant(abs(b))), (2 * a * place.value + b, radical)]) / (2 * constant(a))


def _terms(law: Law, variable: str) -> list[Product]:
    return [
        replace(term, times=(*term.times, *[variable] * power))
        for power, coefficient in enumerate(law.coefficients)
        for term in coefficient.terms
    ]


def _coefficients(account: Account, name: str, law: Law) -> list[float]:
    """In the diagram's own unit, for z in m."""
    curve, size = account.solved.diagrams[name], account.unit(unit_of(account.member.kind, name)).size
    length, coefficients = law.end - law.start, law.polynomial(account.record).coefficients
    return [value / size if curve.tidy(value * length**power) else 0.0 for power, value in enumerate(coefficients)]


def _polynomial(coefficients: Sequence[float]) -> Expression:
    def term(size: float, power: int) -> Expression:
        return Known("", size) * _Z**power if power else Known("", size)

    return total((value, term(abs(value), power)) for power, value in enumerate(coefficients) if value)


def _law(account: Account, name: str, index: int) -> None:
    printer, law = account.writer.printer, account.answer.ledger.laws[name][index]
    letters = printer.letters(account.sum(_terms(law, "z"), {"z": _Z}))
    numbers = printer.numbers(_polynomial(_coefficients(account, name, law)))
    account.writer.equation((Atom(f"{symbol(name, index + 1)}(z)"), EQUALS, *letters, EQUALS, *numbers))
