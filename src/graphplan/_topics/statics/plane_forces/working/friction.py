"""Friction at its limit, the least coefficient, and whether a contact holds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.polynomial import Polynomial

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import symbol
from graphplan._topics.statics.plane_forces.model.geometry import Vec
from graphplan._topics.statics.plane_forces.model.structure import LEAST_FRICTION, Constraint
from graphplan._topics.statics.plane_forces.working.data import Units, known_loads, point_name, write_given
from graphplan._topics.statics.plane_forces.working.planning import Planner
from graphplan._topics.statics.plane_forces.working.solving import body_title
from graphplan._topics.statics.plane_forces.working.state import State
from graphplan._topics.statics.plane_forces.working.terms import Acting
from graphplan._worksheet.expressions import Expression, Known, Letter, constant, evaluated, root, total
from graphplan._worksheet.formulas import plus_first
from graphplan._worksheet.sheet import Worksheet

_ANY = 0.7310585786  # a coefficient at which nothing special happens


def _coefficient(sheet: Worksheet, support: Constraint, sought: Known | Letter | None) -> Known | Letter:
    return sought if support.friction is None and sought else sheet[f"friction.{support.name}"]


def _at_limit(
    sheet: Worksheet, state: State, support: Constraint, sought: Known | Letter | None
) -> dict[str, Known | Letter]:
    """For each part that is at its limit, what the normal reaction is multiplied by to give it."""
    factors: dict[str, Known | Letter] = {}
    if state.is_at("rolls", support):
        factors[support.parts[1].step] = sheet[f"rolling.{support.name}"]
    if state.is_at("slips", support):
        factors[support.parts[-1].step] = _coefficient(sheet, support, sought)
    return factors


def reacting(sheet: Worksheet, state: State, sought: Known | Letter | None) -> list[Acting]:
    """The unknown actions, with fN for friction at its limit and nothing for a contact that lifts."""
    actings = []
    for support in (one for one in state.structure.supports if not state.is_at("lifts", one)):
        normal = support.parts[0]
        factors = _at_limit(sheet, state, support, sought)
        for action in support.actions:
            if factor := factors.get(action.step):
                actings.append(Acting(replace(action, step=normal.step, symbol=normal.symbol), (factor,), factor.value))
            else:
                actings.append(Acting(action))
    return [*actings, *map(Acting, state.structure.sought)]


def planner_for(state: State, unknown: Sequence[Acting], known: Sequence[Acting]) -> Planner:
    return Planner(state.structure, [*unknown, *known], list(dict.fromkeys(one.action.step for one in unknown)))


def rough_copy(state: State) -> tuple[Worksheet, Planner]:
    """The data and the equations on a worksheet of their own, for trials."""
    sheet = Worksheet()
    write_given(sheet, state.structure)
    return sheet, planner_for(state, reacting(sheet, state, None), known_loads(sheet, state.structure))


def write_limits(sheet: Worksheet, state: State) -> None:
    structure = state.structure
    if structure.seek:
        sheet.say("bodies.say.limit_position")
    elif structure.seeks_friction:
        sheet.say("bodies.say.limit_friction")
    else:
        sheet.say("bodies.say.limit_greatest" if structure.seeks_greatest else "bodies.say.limit_least")
    for support in (one for one in structure.supports if one.name in state.limits):
        normal = support.parts[0]
        factors = _at_limit(sheet, state, support, Letter("f"))
        point = point_name(structure, normal)
        for part in (part for part in support.parts if part.step in factors):
            sheet.say("bodies.say.rolls" if part.is_couple else "bodies.say.slips", point=point)
            sheet.equation(f"{part.symbol} = {factors[part.step].symbol}·{normal.symbol}")
        if state.is_at("lifts", support):
            sheet.say("bodies.say.lifts", point=point)
            for part in support.parts:
                sheet.take(part.step, part.symbol, lambda: 0.0, unit=Units.of(structure).for_action(part))


def least_coefficient(sheet: Worksheet, state: State, known: Sequence[Acting]) -> Known:
    """With it there is one equation more than there are reactions, and they agree only if their determinant is 0."""
    if not state.friction:
        return sheet.take(LEAST_FRICTION, "f", lambda: 0.0)
    bodies = range(len(state.structure.bodies))

    def planner(value: float) -> Planner:
        return planner_for(state, reacting(sheet, state, Letter("f", value)), known)

    def matrix(value: float) -> Vec:
        return augmented(sheet, planner(value))

    general = planner(_ANY)
    for body in bodies:
        sheet.say("bodies.say.basic", body=body_title(body if len(bodies) > 1 else 0))
        for one in general.basic(body):
            if terms := one.sum.terms(sheet, one.actings):
                sheet.in_letters(general.heading(one), terms)
    rows = _independent_rows(matrix(_ANY))
    if len(rows) <= len(general.unknown):
        raise state.structure.place.error("bodies.no_equilibrium")
    trials = np.linspace(-1, 1, len(state.limits) + 1)
    fitted = np.linalg.solve(np.vander(trials, increasing=True), [np.linalg.det(matrix(f)[rows]) for f in trials])
    return _root(sheet, Polynomial(fitted).trim(1e-10 * np.abs(fitted).max()), state.friction)


def augmented(sheet: Worksheet, planner: Planner) -> Vec:
    """A row for each basic equation of each body: the unknowns' coefficients, and then the sum of the known terms."""
    whole = planner.structure
    rows = []
    for one in (one for body in range(len(whole.bodies)) for one in planner.basic(body)):
        known = one.sum.terms(sheet, [acting for acting in one.actings if acting.action.step not in planner.unknown])
        rest = evaluated(total(known)) / whole.load_size
        rows.append([*(one.weights.get(step, 0.0) for step in planner.unknown), rest])
    return np.array(rows)


def _independent_rows(matrix: Vec) -> list[int]:
    rows: list[int] = []
    for row in range(len(matrix)):
        if np.linalg.matrix_rank(matrix[[*rows, row]], tol=1e-9) > len(rows):
            rows.append(row)
    return rows


def _root(sheet: Worksheet, determinant: Polynomial, near: float) -> Known:
    factors = [round(float(one), 12) for one in determinant.coef / determinant.coef[-1]]
    terms: list[tuple[float, Expression]] = [(factors[0], constant(abs(factors[0])))]
    for power, factor in enumerate(factors[1:], 1):
        terms.append((factor, Letter("f") ** power if abs(factor) == 1 else abs(factor) * Letter("f") ** power))
    sheet.say("bodies.say.determinant")
    sheet.in_letters("D", [term for term in reversed(terms) if term[0]])
    if len(factors) != 3:
        return sheet.take(
            LEAST_FRICTION, "f", lambda: min(map(complex, determinant.roots()), key=lambda f: abs(f - near)).real
        )
    half = -factors[1] / 2
    rest = -factors[0]
    radical = root(total([(1, constant(abs(half)) ** 2), (rest, constant(abs(rest)))]))
    return sheet.work(LEAST_FRICTION, "f", plus_first([(near - half, radical), (half, constant(abs(half)))]))


def _write_rolling(sheet: Worksheet, state: State, support: Constraint) -> Iterator[Message]:
    structure = state.structure
    normal, couple, _ = support.parts
    point = point_name(structure, normal)
    given = sheet[f"rolling.{support.name}"]
    if state.is_at("rolls", support):
        sheet.say("bodies.say.rolling", point=point)
        sheet.work(couple.step, couple.symbol, given * sheet[normal.step], Units.of(structure).moment)
    elif sheet[normal.step].value > structure.least_force:
        sheet.say("bodies.say.needed_rolling", point=point)
        name = symbol("δ", support.index, "min")
        arm = sheet[couple.step] / sheet[normal.step]
        need = sheet.work(f"delta_{support.name}", name, arm, "mm")
        held = "no_rolling" if sheet.holds(need, "≤", given) else "rolls"
        yield say(f"bodies.found.{held}", point=point, needed=need, given=given)


def write_friction(sheet: Worksheet, state: State) -> Iterator[Message]:
    """Each force of friction that is at its limit, and what each of the others needs. Yields the findings."""
    structure = state.structure
    needed = []
    for support in (one for one in structure.rough if not state.is_at("lifts", one)):
        normal = sheet[support.parts[0].step]
        drag = support.parts[-1]
        point = point_name(structure, support.parts[0])
        if support.rolling:
            yield from _write_rolling(sheet, state, support)
        if state.is_at("slips", support):
            factor = _coefficient(sheet, support, sheet.knowns.get(LEAST_FRICTION))
            sheet.say("bodies.say.limiting", point=point)
            sheet.work(drag.step, drag.symbol, factor * normal, normal.unit.label)
        elif normal.value > structure.least_force:
            sheet.say("bodies.say.needed", point=point)
            need = sheet.work(f"f_{support.name}", symbol("f", support.index, "min"), sheet[drag.step] / normal)
            if support.friction is None:
                needed.append(need)
            else:
                given = sheet[f"friction.{support.name}"]
                held = "holds" if sheet.holds(need, "≤", given) else "slides"
                yield say(f"bodies.found.{held}", point=point, needed=need, given=given)
        elif normal.value > -structure.least_force and sheet[drag.step].value > structure.least_force:
            yield say("bodies.found.no_pressure", point=point)
            return
    if structure.seeks_friction and (needed or LEAST_FRICTION in sheet.knowns):
        least = sheet.knowns.get(LEAST_FRICTION) or sheet.take(
            LEAST_FRICTION, "f", lambda *values: max(values), *needed
        )
        yield say("bodies.found.least_friction", friction=least)
