"""Equations of equilibrium as they are written by hand, and solved one at a time or a few together."""

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from graphplan._language.markup import symbol
from graphplan._methods.determinants import Signed, determinant, summed
from graphplan._topics.statics.concurrent_forces.model import NOTHING
from graphplan._worksheet.expressions import Expression, Known, Letter, cos, evaluated, product, sin, total
from graphplan._worksheet.formulas import Term, plus_first
from graphplan._worksheet.sheet import Worksheet, quantity

_MOST_TOGETHER = 3
_SINGULAR = 1e-8


@dataclass(frozen=True)
class Share:
    """A force's term in an equation: its sign, and what it is multiplied by."""

    force: str
    sign: float
    factors: tuple[Expression, ...] = ()

    @property
    def size(self) -> float:
        return math.copysign(1, self.sign) * evaluated(product(self.factors))


@dataclass(frozen=True)
class Equation:
    heading: str
    shares: tuple[Share, ...]

    def share(self, force: str) -> Share | None:
        return next((share for share in self.shares if share.force == force), None)


def projected(force: str, way: complex, axis: str) -> list[Share]:
    """On "x" or "y", by the acute angle from the level; nothing if the force is square to the axis."""
    part, other = (way.real, way.imag) if axis == "x" else (way.imag, way.real)
    if min(abs(part), abs(other)) < NOTHING:
        return [Share(force, part)] * (abs(part) > NOTHING)
    angle = quantity("", math.atan(abs(way.imag / way.real)), "deg")
    return [Share(force, part, (cos(angle) if axis == "x" else sin(angle),))]


def projections(ways: Iterable[tuple[str, complex]], axis: str) -> Equation:
    return Equation(f"ΣF_{{{axis}}}", tuple(share for force, way in ways for share in projected(force, way, axis)))


def turning(force: str, way: complex, arm: complex, unit: str) -> list[Share]:
    """Its moment, counter-clockwise, as the moments of its two components. `arm` runs from the centre to the force."""
    terms = [
        (share.sign * lever, (quantity("", abs(lever), unit), *share.factors))
        for axis, lever in (("y", arm.real), ("x", -arm.imag))
        for share in projected(force, way, axis)
        if abs(lever) > NOTHING * max(abs(arm), 1e-3)
    ]
    if len(terms) < 2:
        return [Share(force, sign, factors) for sign, factors in terms]
    moment = arm.real * way.imag - arm.imag * way.real
    whole = plus_first((sign * moment, product(factors)) for sign, factors in terms)
    return [Share(force, moment, (whole,))] * (abs(moment) > NOTHING * abs(arm))


@dataclass
class Solver:
    """`symbols` are the forces that may be unknown. `step` names the step that will hold one."""

    sheet: Worksheet
    unit: str
    symbols: dict[str, str]
    step: Callable[[str], str]
    known: dict[str, Known] = field(default_factory=dict)

    def terms(self, shares: Iterable[Share]) -> list[Term]:
        forces = ((one, self.known.get(one.force) or Letter(self.symbols[one.force])) for one in shares)
        return [(share.sign, product((force, *share.factors))) for share, force in forces]

    def solve(self, equations: Sequence[Equation]) -> list[Equation]:
        """As far as they go. It returns those that were not needed and have no unknown left, for a check."""
        spare = list(equations)
        while group := self.next_group(spare):
            if len(group) == 1:
                self.isolate(group[0], self.unknowns(group)[0])
                spare.remove(group[0])
            else:
                self._by_determinants(group)
        return [one for one in spare if one.shares and not self.unknowns([one])]

    def verify(self, equation: Equation) -> None:
        self.sheet.verify(equation.heading, self.terms(equation.shares))

    def isolate(self, equation: Equation, force: str) -> None:
        share = next(share for share in equation.shares if share.force == force)
        rest = self.terms(other for other in equation.shares if other is not share)
        lever = product(share.factors) if share.factors else None
        self.known[force] = self.sheet.balance(
            self.step(force), self.symbols[force], equation.heading, rest, share.sign, lever, unit=self.unit
        )

    def unknowns(self, equations: Iterable[Equation]) -> list[str]:
        shares = (share for equation in equations for share in equation.shares)
        return list(dict.fromkeys(share.force for share in shares if share.force not in self.known))

    def next_group(self, equations: Sequence[Equation]) -> Sequence[Equation]:
        """The fewest equations that settle their unknowns."""
        open_ones = [one for one in equations if 0 < len(self.unknowns([one])) <= _MOST_TOGETHER]
        for count in range(1, _MOST_TOGETHER + 1):
            for group in itertools.combinations(open_ones, count):
                if len(unknowns := self.unknowns(group)) == count:
                    sizes = math.prod(max(abs(share.size) for share in one.shares) for one in group)
                    if abs(evaluated(_determinant(_matrix(group, unknowns)))) > _SINGULAR * sizes:
                        return group
        return ()

    def _by_determinants(self, group: Sequence[Equation]) -> None:
        """Cramer's rule for the first unknown; the others then follow from fewer equations."""
        sheet = self.sheet
        unknowns = self.unknowns(group)
        for equation in group:
            sheet.in_letters(equation.heading, self.terms(equation.shares))
        sheet.say("statics.say.cramer")
        step = self.step(unknowns[0])
        matrix = _matrix(group, unknowns)
        replaced = [[self._free_term(one, step, row), *matrix[row][1:]] for row, one in enumerate(group)]
        if evaluated(_determinant(matrix)) < 0:  # two rows change places, for a positive divisor
            replaced, matrix = ([rows[1], rows[0], *rows[2:]] for rows in (replaced, matrix))
        above = _determinant(replaced)
        below = _determinant(matrix)
        if len(group) == _MOST_TOGETHER:
            below = sheet.work(f"{step}.determinant", "Δ", below)
            above = sheet.work(f"{step}.replaced", "Δ_{1}", above, self.unit)
        self.known[unknowns[0]] = sheet.work(step, self.symbols[unknowns[0]], above / below, self.unit)

    def _free_term(self, equation: Equation, step: str, row: int) -> Share | None:
        """The known terms, carried to the other side. A long one gets a letter of its own."""
        shares = [share for share in equation.shares if share.force in self.known]
        terms = [(-sign, term) for sign, term in self.terms(shares)]
        if len(terms) < 2:
            return Share("", terms[0][0], (terms[0][1],)) if terms else None
        unit = f"{self.unit}*m" if equation.heading.startswith("ΣM") else self.unit
        return Share("", 1, (self.sheet.work(f"{step}.free{row}", symbol("b", row + 1), total(terms), unit),))


def _matrix(equations: Sequence[Equation], unknowns: Sequence[str]) -> list[list[Share | None]]:
    return [[equation.share(force) for force in unknowns] for equation in equations]


def _determinant(matrix: Sequence[Sequence[Share | None]]) -> Expression:
    """Transposed, so that each product's factors come in the order of the unknowns."""
    rows = [[Signed(-1 if one.sign < 0 else 1, one.factors) if one else Signed(0) for one in row] for row in matrix]
    return summed(determinant(list(zip(*rows, strict=True))))
