"""Equations of moments as the note writes them: every letter is a size, and the signs follow the drawing."""

from dataclasses import dataclass

from graphplan._topics.mechanisms.linkage.graphical.equilibrium import Action, Couple, Equation, Lever
from graphplan._topics.mechanisms.linkage.note.account import Account
from graphplan._worksheet.arithmetic import rounded
from graphplan._worksheet.expressions import Expression, Known, product, total
from graphplan._worksheet.record import Record


@dataclass(frozen=True)
class FreeBody:
    """A figure with forces on it. `record` is at its scale, and `scale` turns its arms into lengths."""

    account: Account
    record: Record
    scale: Known | None = None

    def size(self, action: Action) -> Known:
        """As printed before, under the symbol that it has here."""
        name, sizes = self.account.language.worded(action.symbol), self.account.sizes
        step = action.name.removesuffix("_reversed").removesuffix("_twin")
        if step in sizes:
            return sizes[step].named(name)
        unit = self.account.writer.unit("N*m" if isinstance(action, Couple) else "N")
        return Known(name, rounded(self.account.study.comparisons["F_bal"].tidy(abs(self.record.number(step)))), unit)

    def arm(self, lever: Lever, *, divisor: bool = False) -> Known:
        return self.account.writer.segment(lever.symbol, self.record.number(lever.name), divisor=divisor)

    def arms(self, equation: Equation) -> list[Known]:
        levers = [(index, lever) for index, (_, lever) in enumerate(equation.terms) if lever]
        return list({lever.symbol: self.arm(lever, divisor=not index) for index, lever in levers}.values())

    def sign(self, action: Action, lever: Lever | None) -> int:
        return -1 if self.record.number(action.name) * (self.record.number(lever.name) if lever else 1.0) < 0 else 1

    def moment(self, action: Action, lever: Lever | None, *, in_metres: bool) -> Expression:
        """In N·m if the unknown is a couple, and otherwise in N times mm of the drawing."""
        scale = [self.scale] if self.scale else []
        if lever:
            return product([self.size(action), self.arm(lever), *scale * in_metres])
        return self.size(action) if in_metres else self.size(action) / product(scale)

    def write_balance(self, equation: Equation) -> None:
        in_metres = isinstance(equation.unknown, Couple)
        terms = [(self.sign(*term), self.moment(*term, in_metres=in_metres)) for term in equation.terms]
        self.account.writer.balance(equation.heading, total(terms))

    def solve(self, equation: Equation) -> Known:
        (unknown, own), *known = equation.terms
        side = -self.sign(unknown, own)
        terms = [(side * self.sign(*term), self.moment(*term, in_metres=own is None)) for term in known]
        moments = total(sorted(terms, key=lambda term: -term[0]))
        size = self.size(unknown)
        return self.account.writer.work(
            size.symbol, moments / self.arm(own, divisor=True) if own else moments, size.unit
        )
