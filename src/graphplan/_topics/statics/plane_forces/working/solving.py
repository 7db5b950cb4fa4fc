"""Writes a plan's equations and solves them, one at a time where it can."""

from collections.abc import Mapping, Sequence

import numpy as np

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup, indexed, symbol
from graphplan._methods.determinants import Signed, cramer, terms_of
from graphplan._topics.statics.plane_forces.model.structure import Action
from graphplan._topics.statics.plane_forces.working.data import Units, free_body
from graphplan._topics.statics.plane_forces.working.planning import Equation, Planner
from graphplan._worksheet.expressions import Expression, Letter, constant, product, total
from graphplan._worksheet.formulas import Term, plus_first
from graphplan._worksheet.sheet import Worksheet


def body_title(body: int | None) -> Message:
    return say("bodies.section.whole") if body is None else say("bodies.section.body", body=body + 1)


class Solver:
    def __init__(self, sheet: Worksheet, planner: Planner) -> None:
        self.sheet = sheet
        self.planner = planner
        self.structure = planner.structure
        self.units = Units.of(self.structure)
        self.left = set(planner.unknown)
        self.owners: Mapping[str, Action] = {one.step: one for one in reversed(self.structure.unknowns)}
        self._bodies: list[int | None] = []
        self._constants = 0

    def solve(self) -> None:
        """In space the six equations stand together first, as a course sets them out."""
        if self.structure.in_space:
            self.sheet.say("bodies.say.six")
            for equation in self.planner.basic(0):
                if terms := self._terms(equation):
                    self.sheet.in_letters(self.planner.heading(equation), terms)
        for group in self.planner.plan():
            if len(group) == 1:
                self._alone(group[0])
            else:
                self._together(group)

    def _terms(self, equation: Equation) -> list[Term]:
        return equation.sum.terms(self.sheet, equation.actings, self.left)

    def _known_terms(self, equation: Equation) -> list[Term]:
        return equation.sum.terms(self.sheet, (one for one in equation.actings if one.action.step not in self.left))

    def turn_to(self, body: int | None) -> None:
        if len(self.structure.bodies) > 1 and self._bodies[-1:] != [body]:
            self.sheet.part(body_title(body), free_body(self.structure, body))
        self._bodies.append(body)

    def _write(self, equation: Equation) -> None:
        if self.structure.in_space:
            self.sheet.say("bodies.say.from", equation=Markup(self.planner.heading(equation)))
            return
        self.introduce(equation)
        self.sheet.in_letters(self.planner.heading(equation), self._terms(equation))

    def introduce(self, equation: Equation) -> None:
        self.turn_to(equation.body)
        name = self.planner.name(equation)
        if equation.sum.centre is None:
            self.sheet.say("bodies.say.projections", axis=name)
        elif self.structure.in_space:
            self.sheet.say("bodies.say.from", equation=Markup(self.planner.heading(equation)))
        else:
            self._about(equation, "meeting" if name in self.planner.added else "moments")

    def _about(self, equation: Equation, key: str) -> None:
        name = self.planner.name(equation)
        at = equation.sum.centre
        x, y = (0.0, 0.0) if at is None else (round(float(value), 12) for value in at[:2])
        self.sheet.say(f"bodies.say.{key}", point=indexed(name), x=x, y=y)
        if name in self.planner.added and f"centre.{name}" not in self.sheet.record:
            self.sheet.reveal(f"centre.{name}")

    def _found(self, step: str, formula: Expression) -> None:
        self.sheet.work(step, self.owners[step].symbol, formula, self.units.for_action(self.owners[step]))

    def _alone(self, equation: Equation) -> None:
        self._write(equation)
        (step,) = self.left & equation.shares.keys()
        sign = np.sign(equation.shares[step])
        parts = [part for one in equation.actings if one.action.step == step for part in equation.sum.factors(one)]
        terms = [(-sign * way, term) for way, term in self._known_terms(equation)]
        lever = plus_first(((sign * way, product(more)) for way, more in parts))
        self._found(step, plus_first(terms) / lever if terms and lever != constant(1) else plus_first(terms))
        self.left.remove(step)

    def _together(self, group: Sequence[Equation]) -> None:
        steps = [step for step in self.planner.unknown if step in self.left and any(step in e.shares for e in group)]
        rests = []
        for equation in group:
            self._write(equation)
            rests.append(self._rest(equation))
        letters = [Letter(self.owners[step].symbol) for step in steps]
        self.sheet.say("statics.say.reduced", unknowns=[Markup(letter.symbol) for letter in letters])
        matrix = np.array([[one.shares.get(step, 0.0) for step in steps] for one in group])
        for equation, row, rest in zip(group, matrix, rests, strict=True):
            self.sheet.in_letters(self.planner.heading(equation), [*_weighted(row, letters), *terms_of([rest])])
        self.sheet.say("statics.say.eliminating")
        if len(steps) == 2:
            factors = [[_coefficient(equation, step) for step in steps] for equation in group]
            formulas = [cramer(factors, [rest.times(Signed(-1)) for rest in rests], column) for column in (0, 1)]
        else:
            sums = [rest.factors[0] for rest in rests if rest.sign]
            inverse = -np.linalg.inv(matrix)
            formulas = [total(_weighted(row, sums)) for row in inverse[:, [bool(rest.sign) for rest in rests]]]
        for step, formula in zip(steps, formulas, strict=True):
            self._found(step, formula)
        self.left -= set(steps)

    def _rest(self, equation: Equation) -> Signed:
        """The sum of an equation's known terms."""
        if not (terms := self._known_terms(equation)):
            return Signed(0)
        self._constants += 1
        unit = self.units.force if equation.sum.centre is None else self.units.moment
        name = symbol("Δ", self._constants)
        return Signed(1, (self.sheet.work(f"rest.{self._constants}", name, total(terms), unit),))

    def check(self, equation: Equation) -> None:
        self.turn_to(equation.body)
        if self.structure.in_space:
            self.sheet.say("bodies.say.check_axis", point=indexed(equation.name[:-1]), axis=equation.name[-1])
        else:
            self._about(equation, "check" if equation.name else "check_new")
        self.sheet.verify(self.planner.heading(equation), equation.sum.terms(self.sheet, equation.actings))


def _coefficient(equation: Equation, step: str) -> Signed:
    """In letters if it is one product, or else as a number."""
    parts = [part for one in equation.actings if one.action.step == step for part in equation.sum.factors(one)]
    share = equation.shares.get(step, 0.0)
    return Signed(int(np.sign(share)), parts[0][1] if len(parts) == 1 else (constant(abs(share)),))


def _weighted(weights: Sequence[float], parts: Sequence[Expression]) -> list[Term]:
    least = 1e-12 * max(map(abs, weights), default=0.0)
    return [
        (weight, part if abs(abs(weight) - 1) < 1e-12 else abs(float(weight)) * part)
        for weight, part in zip(weights, parts, strict=True)
        if abs(weight) > least
    ]
