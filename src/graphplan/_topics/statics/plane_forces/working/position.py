"""A sought length or angle, from the equation that is left over once the reactions have theirs.

The file gives numbers, not formulas, so the way in which an arm depends on what is sought is found from nearby
positions: as a + b·l, or as a + b·sin α + c·cos α.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from graphplan._language.markup import Markup
from graphplan._topics.statics.plane_forces.model.structure import Seek
from graphplan._topics.statics.plane_forces.working import friction
from graphplan._topics.statics.plane_forces.working.planning import Candidate, Planner
from graphplan._topics.statics.plane_forces.working.solving import EquationWriter
from graphplan._topics.statics.plane_forces.working.state import State
from graphplan._topics.statics.plane_forces.working.terms import Acting, metres
from graphplan._worksheet.expressions import Call, Expression, Letter, constant, cos, evaluated, product, sin, total
from graphplan._worksheet.formulas import Term, plus_first
from graphplan._worksheet.sheet import Worksheet

_NEARBY = 5  # positions
_STEP = 0.01  # their spacing, as a share of the range
_EXACT = 1e-9
Terms = list[list[Term]]  # those that multiply 1 and l; or 1, sin α and cos α


def write_position(sheet: Worksheet, state: State, seek: Seek, planner: Planner) -> None:
    """`state` is at the position that trials have found."""
    low, high = seek.between
    inward = math.copysign(_STEP * (high - low), low + high - 2 * seek.value)
    spacings = (inward * share for share in (1, -1, 0.1, -0.1))
    spacing = next((one for one in spacings if state.structure.tried_at(seek.value + one * (_NEARBY - 1))), inward)
    values = [seek.value + spacing * count for count in range(_NEARBY)]
    nearby = [
        friction.rough_copy(replace(state, structure=state.structure.at(value).turned(state.turned)))
        for value in values
    ]
    _Position(sheet, seek, planner, values, nearby).write()


@dataclass(frozen=True)
class _Position:
    """`nearby` has the equations at each of the `values`."""

    sheet: Worksheet
    seek: Seek
    planner: Planner
    values: Sequence[float]
    nearby: Sequence[tuple[Worksheet, Planner]]

    def write(self) -> None:
        """As a course does it where it can: the reactions first, from the equations that are free of the position."""
        forms = list(self._forms())
        plain = [equation for equation, terms in forms if terms and not any(terms[1:])]
        weights = np.array([[one.weights.get(step, 0.0) for step in self.planner.unknown] for one in plain])
        if weights.size and np.linalg.matrix_rank(weights, tol=_EXACT) == len(self.planner.unknown):
            EquationWriter(self.sheet, replace(self.planner, only=plain)).solve()
            if not any(self._solved(equation) for equation, terms in forms if any(terms[1:])):
                self._by_trial()
        else:
            if all(terms for _, terms in forms):
                self._write_out(forms)
            self._by_trial()
            EquationWriter(self.sheet, self.planner).solve()

    def _forms(self) -> Iterator[tuple[Candidate, Terms]]:
        """There are none if a load's size depends on the position too."""
        sizes = [[known.value for known in sheet.knowns.values()] for sheet, _ in self.nearby]
        if all(len(one) == len(sizes[0]) and np.allclose(one, sizes[0], rtol=_EXACT, atol=0) for one in sizes):
            for body in range(len(self.planner.structure.bodies)):
                yield from ((equation, self._terms(equation)) for equation in self.planner.basic(body))

    def _terms(self, equation: Candidate) -> Terms:
        """Empty if an arm is not of the usual form. A reaction that is not found yet stays a letter."""
        basis = np.array([[1, math.sin(x), math.cos(x)] if self.seek.is_angle else [1, x] for x in self.values])
        twins = [
            next(one for one in planner.basic(equation.body) if _is_like(one, equation)) for _, planner in self.nearby
        ]
        terms: Terms = [[] for _ in basis[0]]
        for index, acting in enumerate(equation.actings):
            arms = np.array([twin.sum.weight(Acting(replace(twin.actings[index].action, times=1))) for twin in twins])
            fitted = np.linalg.lstsq(basis, arms, rcond=None)[0]
            if np.abs(basis @ fitted - arms).max() > _EXACT * np.abs(arms).max():
                return []
            size = self.sheet.knowns.get(acting.action.step) or Letter(acting.action.symbol)
            for kind in np.flatnonzero(np.abs(fitted) > 1e-6 * np.abs(fitted).max()):
                is_arm = equation.sum.centre is not None and not acting.action.is_couple
                value = float(f"{abs(fitted[kind]):.10g}")
                factor = [metres(value)] if is_arm and (self.seek.is_angle or not kind) else _number(value)
                terms[kind].append((fitted[kind], product([*acting.factors, size, *factor])))
        return terms

    def _solved(self, equation: Candidate) -> bool:
        """Writes it and what it gives, if that is a quotient or its arc."""
        terms = self._terms(equation)
        seek = self.seek
        formula = _root(terms, is_angle=seek.is_angle)
        if formula is None or abs(evaluated(formula) - seek.value) > _STEP * np.ptp(seek.between):
            return False
        self._write_out([(equation, terms)])
        self.sheet.work(seek.step, seek.symbol, formula, seek.unit)
        return True

    def _write_out(self, forms: Sequence[tuple[Candidate, Terms]]) -> None:
        """With a letter for what is sought."""
        writer = EquationWriter(self.sheet, self.planner)
        letter = Letter(self.seek.symbol)
        functions: list[list[Expression]] = [[], [sin(letter)], [cos(letter)]] if self.seek.is_angle else [[], [letter]]
        for equation, terms in forms:
            pairs = zip(terms, functions, strict=True)
            if written := [(sign, product([term, *more])) for some, more in pairs for sign, term in some]:
                writer.introduce(equation)
                self.sheet.in_letters(self.planner.heading(equation), written)

    def _by_trial(self) -> None:
        self.sheet.say("bodies.say.by_trial", name=Markup(self.seek.symbol))
        self.sheet.take(self.seek.step, self.seek.symbol, lambda: self.seek.value, unit=self.seek.unit)


def _number(value: float) -> list[Expression]:
    return [constant(value)] if abs(value - 1) > 1e-7 else []


def _is_like(one: Candidate, other: Candidate) -> bool:
    return (one.sum.centre is None) == (other.sum.centre is None) and bool(one.sum.axis @ other.sum.axis)


def _root(terms: Terms, *, is_angle: bool) -> Expression | None:
    """None unless just two kinds of term are present."""
    kinds = tuple(kind for kind, some in enumerate(terms) if some)
    if len(kinds) != 2:
        return None
    above, below = (terms[kind] for kind in (kinds[::-1] if kinds == (1, 2) else kinds))
    sense = np.sign(evaluated(total(below)))
    if not sense:
        return None
    carried_over = plus_first((-sense * way, term) for way, term in above)
    ratio = carried_over / plus_first((sense * way, term) for way, term in below)
    return Call({(0, 1): "arcsin", (0, 2): "arccos", (1, 2): "atan"}[kinds], ratio) if is_angle else ratio
