"""The size that a member needs, or the load that it may carry.

The engine finds these by trial. The note writes the closed formula wherever one gives that same value.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, indexed, literal, symbol
from graphplan._topics.strength.members.graphical.notation import symbol_of
from graphplan._topics.strength.members.graphical.route import solve_by_sections
from graphplan._topics.strength.members.note.account import Account
from graphplan._topics.strength.members.note.given import modulus
from graphplan._topics.strength.members.note.properties import property_of
from graphplan._topics.strength.members.quantities import LETTERS, shown, unit_of
from graphplan._topics.strength.members.reading.design import Design
from graphplan._topics.strength.members.sections import Section
from graphplan._topics.strength.members.sizing import Found
from graphplan._topics.strength.members.strength import Demand, critical, governing
from graphplan._worksheet.expressions import PI, Expression, Known, constant, evaluated, product, root
from graphplan._worksheet.maths import EQUALS, Atom, Row

# For each kind and limited quantity: the force, and the property of the section that it is divided by.
_QUOTIENTS = {
    ("bar", "sigma"): ("N", "A"),
    ("shaft", "tau"): ("T", "Wp"),
    ("shaft", "theta"): ("T", "J"),
    ("beam", "sigma"): ("M", "W"),
    ("beam", "tau"): ("Q", "As"),
}


def limit_of(account: Account, demand: Demand) -> Known:
    unit = account.unit(unit_of(account.member.kind, demand.quantity))
    return Known(symbol_of(f"limit.{demand.limit_name}"), demand.limit, unit)


def write_bounds(account: Account, design: Design, found: Found) -> None:
    writer, unknown = account.writer, found.unknown
    name = Markup("k") if unknown.name == "load" and not unknown.unit else indexed(literal(unknown.name))
    local = shown(account.member, unknown.unit, found.chosen)
    unit = writer.unit(local.unit, local.size, unknown.unit)
    relation = "≥" if unknown.is_size else "≤"
    for criterion, bound in found.bounds.items():
        result, power = Known(name, bound.value, unit), round(abs(bound.exponent))
        spare = [constant(1 + design.overstress)] if criterion == "strength" and design.overstress else []
        sizing = _Sizing(account, found, result, power, spare)
        is_power_law = power and math.isclose(abs(bound.exponent), power, rel_tol=1e-4)
        way = (sizing.direct(criterion) or sizing.in_proportion(design, criterion)) if is_power_law else None
        way = way or _Way([say("note_members.sizing.by_trial")], [], result.named(""))
        allowance = [say("note_members.sizing.overstress", factor=1 + design.overstress)] * len(spare)
        writer.paragraph(say(f"note_members.sizing.{criterion}", name=name), *allowance, *way.sentences)
        for row in way.conditions:
            writer.equation(row)
        writer.derive(result, way.formula, relation)
        index = writer.language.markup(f"note_members.index.{criterion}")
        account.results[f"{unknown.name}_{criterion}"] = result.named(f"{name} ({index})")


@dataclass(frozen=True)
class _Way:
    sentences: list[Message]
    conditions: list[Row]
    formula: Expression


class _Sizing:
    """Each way to the result gives None if its formula misses the value."""

    def __init__(self, account: Account, found: Found, result: Known, power: int, spare: list[Known]) -> None:
        self.account, self.writer, self.found = account, account.writer, found
        self.result, self.power, self.spare = result, power, spare

    def _gives_result(self, formula: Expression) -> bool:
        return math.isclose(evaluated(formula), self.result.value, rel_tol=1e-7)

    def direct(self, criterion: str) -> _Way | None:
        """A force that does not depend on the size, over a property that is a power of it."""
        account, unknown, printer = self.account, self.found.unknown, self.writer.printer
        demand = governing(critical(account.solved, unknown.segments), criterion)
        if not unknown.is_size or not demand or (account.member.kind, demand.quantity) not in _QUOTIENTS:
            return None
        diagram, head = _QUOTIENTS[account.member.kind, demand.quantity]
        head = demand.shares[0].letter or head
        if (step := f"{diagram}_{demand.station.name}") not in account.record:
            return None
        index, force, limit = demand.station.index, abs(account.known(step)), limit_of(account, demand)
        section = property_of(account, head, index)
        proportions, hollow = _proportions(account.member.segments[index].section, head)
        above, below = _factor(section.value / evaluated(product(hollow)) / self.found.chosen**self.power)
        elastic = [modulus(account, account.member.segments[index].material)] * (head == "J")
        formula = root(product([*below, force]) / product([*above, *hollow, *elastic, *self.spare, limit]), self.power)
        if not self._gives_result(formula):
            return None
        sentences = [say("note_members.sizing.proportions", ratio=self.writer.stated(one)) for one in proportions]
        sentences.append(say("note_members.sizing.condition", number=index + 1))
        stress, allowed = map(printer.letters, (force / product([*elastic, section]), product([*self.spare, limit])))
        rows: list[Row] = [(Atom(LETTERS[demand.quantity]), EQUALS, *stress, Atom("≤", "relation"), *allowed)]
        if section.symbol != self.result.symbol:
            shape = product([*above, self.result**self.power, *hollow])
            rows.append((Atom(section.symbol), EQUALS, *printer.letters(shape / product(below) if below else shape)))
        return _Way(sentences, rows, formula)

    def in_proportion(self, design: Design, criterion: str) -> _Way | None:
        """From the member solved at one value: the size as rounded up, or else the value that the file states."""
        account, unknown = self.account, self.found.unknown
        is_adopted = unknown.is_size and not math.isclose(self.found.chosen, self.result.value)
        value = self.found.chosen if is_adopted else unknown.trial
        solved = account.solved if is_adopted else solve_by_sections(design.build({unknown.name: value}))
        if not (demand := governing(critical(solved, unknown.segments), criterion)) or not demand.value:
            return None
        limit = limit_of(account, demand)
        trial = replace(self.result, symbol=f"{self.result.symbol}′", value=value)
        reached = replace(limit, symbol=symbol(LETTERS.get(demand.quantity, demand.quantity) + "′"), value=demand.value)
        allowed = product([*self.spare, limit])
        formula = trial * root(reached / allowed if unknown.is_size else allowed / reached, self.power)
        if not self._gives_result(formula):
            return None
        key = "note_members.sizing.falls" if unknown.is_size else "note_members.sizing.grows"
        facts = {"trial": self.writer.stated(trial), "reached": self.writer.stated(reached)}
        return _Way([say(key, name=Markup(self.result.symbol), power=self.power, **facts)], [], formula)


def _proportions(section: Section, head: str) -> tuple[list[Known], list[Expression]]:
    """The ratio that fixes a section's shape, and for a ring the factor by which its bore weakens it."""
    if section.shape == "rectangle":
        return [Known("h/b", section.height / section.width)], []
    if not section.bore:
        return [], []
    ratio = Known("c", section.bore / section.height)
    return [ratio.named("c\u00a0=\u00a0d_{0}/d")], [] if head == "As" else [
        constant(1) - ratio ** (2 if head == "A" else 4)
    ]


def _factor(value: float) -> tuple[list[Expression], list[Expression]]:
    """A section's shape factor as what stands above and below the line: π/16, 2/3, or else a decimal."""
    for multiple in ([], [PI]):
        exact = value / (math.pi if multiple else 1.0)
        ratio = Fraction(exact).limit_denominator(64)
        if math.isclose(ratio, exact, rel_tol=1e-9):
            top, bottom = ([constant(part)] if part != 1 else [] for part in (ratio.numerator, ratio.denominator))
            return [*top, *multiple], [*bottom]
    return [constant(value)], []
