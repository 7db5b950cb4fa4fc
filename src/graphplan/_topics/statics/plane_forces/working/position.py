"""A sought length or angle, from the equation that is left over once the reactions have theirs.

The file gives numbers, not formulas, so the way in which an arm depends on what is sought is found from nearby
positions: as a + b·l, or as a + b·sin α + c·cos α.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from graphplan._language.markup import Markup
from graphplan._topics.statics.plane_forces.model.geometry import Vec
from graphplan._topics.statics.plane_forces.model.structure import Seek, State
from graphplan._topics.statics.plane_forces.working import friction
from graphplan._topics.statics.plane_forces.working.data import known_loads, write_given
from graphplan._topics.statics.plane_forces.working.planning import Equation, Planner
from graphplan._topics.statics.plane_forces.working.solving import Solver
from graphplan._topics.statics.plane_forces.working.terms import Acting, metres
from graphplan._worksheet.expressions import Call, Expression, Letter, constant, cos, evaluated, product, sin, total
from graphplan._worksheet.formulas import Term, plus_first
from graphplan._worksheet.sheet import Worksheet

_NEARBY = 5
_STEP = 0.01  # positions, and their spacing as a share of the range
_EXACT = 1e-9
_TRIALS = 8
Terms = list[list[Term]]  # those that multiply 1 and l; or 1, sin α and cos α


class Position:
    def __init__(self, sheet: Worksheet, state: State, seek: Seek, planner: Planner) -> None:
        self.sheet = sheet
        self.state = state
        self.seek = seek
        self.planner = planner
        low, high = seek.between
        inward = math.copysign(_STEP * (high - low), low + high - 2 * seek.value)
        steps = (inward * share for share in (1, -1, 0.1, -0.1))
        step = next((one for one in steps if state.structure.tried_at(seek.value + one * (_NEARBY - 1))), inward)
        self.values = [seek.value + step * count for count in range(_NEARBY)]
        self.nearby = [self._at(value) for value in self.values]

    def write(self) -> None:
        """As a course does it where it can: the reactions first, from the equations that are free of the position."""
        forms = list(self._forms())
        plain = [equation for equation, terms in forms if terms and not any(terms[1:])]
        shares = np.array([[one.shares.get(step, 0.0) for step in self.planner.unknown] for one in plain])
        if shares.size and np.linalg.matrix_rank(shares, tol=_EXACT) == len(self.planner.unknown):
            Solver(self.sheet, replace(self.planner, only=plain)).solve()
            if not any(self._solved(equation) for equation, terms in forms if any(terms[1:])):
                self._by_trial()
        else:
            if all(terms for _, terms in forms):
                self._write_out(forms)
            self._by_trial()
            Solver(self.sheet, self.planner).solve()

    def _at(self, value: float) -> tuple[Worksheet, Planner]:
        sheet = Worksheet()
        structure = self.state.structure.at(value).turned(self.state.turned)
        write_given(sheet, structure)
        state = replace(self.state, structure=structure)
        return sheet, friction.planner_for(state, friction.reacting(sheet, state, None), known_loads(sheet, structure))

    def _forms(self) -> Iterator[tuple[Equation, Terms]]:
        """There are none if a load's size depends on the position too."""
        sizes = [[known.value for known in sheet.knowns.values()] for sheet, _ in self.nearby]
        if all(len(one) == len(sizes[0]) and np.allclose(one, sizes[0], rtol=_EXACT, atol=0) for one in sizes):
            for body in range(len(self.state.structure.bodies)):
                yield from ((equation, self._terms(equation)) for equation in self.planner.basic(body))

    def _terms(self, equation: Equation) -> Terms:
        """Empty if an arm is not of the usual form. A reaction that is not found yet stays a letter."""
        basis = np.array([[1, math.sin(x), math.cos(x)] if self.seek.is_angle else [1, x] for x in self.values])
        twins = [
            next(one for one in planner.basic(equation.body) if _is_like(one, equation)) for _, planner in self.nearby
        ]
        terms: Terms = [[] for _ in basis[0]]
        for index, acting in enumerate(equation.actings):
            arms = np.array([twin.sum.share(Acting(replace(twin.actings[index].action, times=1))) for twin in twins])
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

    def _solved(self, equation: Equation) -> bool:
        """Writes it and what it gives, if that is a quotient or its arc."""
        terms = self._terms(equation)
        seek = self.seek
        formula = _root(terms, is_angle=seek.is_angle)
        if formula is None or abs(evaluated(formula) - seek.value) > _STEP * np.ptp(seek.between):
            return False
        self._write_out([(equation, terms)])
        self.sheet.work(seek.step, seek.symbol, formula, seek.unit)
        return True

    def _write_out(self, forms: Sequence[tuple[Equation, Terms]]) -> None:
        """With a letter for what is sought."""
        solver = Solver(self.sheet, self.planner)
        letter = Letter(self.seek.symbol)
        functions: list[list[Expression]] = [[], [sin(letter)], [cos(letter)]] if self.seek.is_angle else [[], [letter]]
        for equation, terms in forms:
            pairs = zip(terms, functions, strict=True)
            if written := [(sign, product([term, *more])) for some, more in pairs for sign, term in some]:
                solver.introduce(equation)
                self.sheet.in_letters(self.planner.heading(equation), written)

    def _by_trial(self) -> None:
        """The secant method, on the determinant of all the equations."""
        matrices = [friction.augmented(*one) for one in self.nearby[1:3]]
        rows = friction.independent_rows(matrices[0])
        if len(rows) <= len(self.planner.unknown):
            raise self.seek.place.error("bodies.never_rests")
        trials = [(value, _determinant(matrix, rows)) for value, matrix in zip(self.values[1:], matrices, strict=False)]
        for _ in range(_TRIALS):
            (before, first), (value, second) = trials[-2:]
            if first == second or abs(value - before) < 1e-7 * np.ptp(self.seek.between):
                break
            value -= second * (value - before) / (second - first)
            trials.append((value, _determinant(friction.augmented(*self._at(value)), rows)))
        self.sheet.say("bodies.say.by_trial", name=Markup(self.seek.symbol))
        self.sheet.take(self.seek.step, self.seek.symbol, lambda: trials[-1][0], unit=self.seek.unit)


def _determinant(matrix: Vec, rows: Sequence[int]) -> float:
    return float(np.linalg.det(matrix[list(rows)]))


def _number(value: float) -> list[Expression]:
    return [constant(value)] if abs(value - 1) > 1e-7 else []


def _is_like(one: Equation, other: Equation) -> bool:
    return (one.sum.centre is None) == (other.sum.centre is None) and bool(one.sum.axis @ other.sum.axis)


def _root(terms: Terms, *, is_angle: bool) -> Expression | None:
    """None unless just two kinds of term are present."""
    kinds = tuple(kind for kind, some in enumerate(terms) if some)
    if len(kinds) != 2:
        return None
    above, below = (terms[kind] for kind in (kinds[::-1] if kinds == (1, 2) else kinds))
    if not (sense := np.sign(evaluated(total(below)))):
        return None
    ratio = plus_first((-sense * way, term) for way, term in above) / plus_first(
        (sense * way, term) for way, term in below
    )
    return Call({(0, 1): "arcsin", (0, 2): "arccos", (1, 2): "atan"}[kinds], ratio) if is_angle else ratio
