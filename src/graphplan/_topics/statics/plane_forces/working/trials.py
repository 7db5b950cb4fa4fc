"""What is settled by trial before the equations are written: a sought position, and which contacts are at a limit."""

import itertools
from dataclasses import replace
from functools import partial

import numpy as np

from graphplan._methods.roots import root_between
from graphplan._topics.statics.plane_forces.model.geometry import Vec
from graphplan._topics.statics.plane_forces.model.structure import Seek, Structure
from graphplan._topics.statics.plane_forces.working.cases import ENDLESS, Cases, cases_of
from graphplan._topics.statics.plane_forces.working.state import State

_MOST_FRICTION = 100.0
_NEARLY = 1e-9  # of the greatest load: a limit that trials have found is met only so well
_DIFFERENT = 1e-4  # of the greatest load
_ZERO = 1e-8  # of the range of a sought position


def find_state(structure: Structure) -> State:
    if structure.seek:
        structure = structure.at(_position(structure, structure.seek))
    cases = cases_of(structure)
    state = State(structure, freedom=cases.freedom)
    case = cases.solution
    if structure.seeks_limit and cases.spare:
        friction = _least_friction(cases) if structure.seeks_friction else 0.0
        (case, *others), other_bound = _limiting_cases(cases, friction)
        state = replace(
            state,
            limits=cases.limits(case, friction),
            friction=friction,
            other_bound=other_bound,
            is_one_of_many=any(np.abs(other - case).max() > _DIFFERENT for other in others),
        )
    elif structure.seek and structure.seek.wanted != "unknown":
        state = replace(state, limits=cases.limits(case, 0.0))
    resisting = [part for support in structure.supports for part in support.resisting]
    turned = tuple(part.step for part in resisting if cases.in_si(case, part) < 0)
    return replace(state, structure=structure.turned(turned), turned=turned)


def _least_friction(cases: Cases) -> float:
    if cases.standing(0.0):
        return 0.0
    return root_between(lambda friction: 1.0 if cases.standing(friction) else -1.0, 0.0, _MOST_FRICTION)


def _limiting_cases(cases: Cases, friction: float) -> tuple[list[Vec], float | None]:
    """The cases that stand. With a sought load, only those in which it is at its limit; and then its other bound."""
    structure = cases.structure
    standing = cases.standing(friction) or cases.standing(friction, slack=_NEARLY)
    if not standing:
        raise structure.place.error("bodies.no_equilibrium")
    if not structure.sought:
        return standing, None
    sought = structure.sought[0]
    sizes = [float(cases.pick(sought) @ case) for case in standing]
    wanted, other = (max(sizes), min(sizes)) if structure.seeks_greatest else (min(sizes), max(sizes))
    limiting = [case for case, size in zip(standing, sizes, strict=True) if abs(size - wanted) <= _NEARLY]
    if abs(other) > ENDLESS / 2:
        return limiting, None
    return limiting, cases.in_si(standing[sizes.index(other)], sought)


def _position(structure: Structure, seek: Seek) -> float:
    value = _balancing_position(structure, seek) if seek.wanted == "unknown" else _limiting_position(structure, seek)
    is_zero = abs(value) < _ZERO * np.ptp(seek.between) and structure.tried_at(0.0)
    return 0.0 if is_zero else value


def _rests(structure: Structure, value: float) -> bool:
    trial = structure.tried_at(value)
    return trial is not None and bool(cases_of(trial).standing())


def _limiting_position(structure: Structure, seek: Seek) -> float:
    """Coming from the end of the range that is asked for, the first position of rest."""
    for outside, inside in itertools.pairwise(seek.trials):
        if _rests(structure, inside):
            return root_between(lambda value: 1.0 if _rests(structure, value) else -1.0, inside, outside)
    raise seek.place.error("bodies.never_rests")


def _balancing_position(structure: Structure, seek: Seek) -> float:
    """What is left of the equations turns round at each position of equilibrium."""

    def left_over(value: float) -> Vec | None:
        trial = structure.tried_at(value)
        return cases_of(trial).unbalanced if trial else None

    def along(before: Vec, value: float) -> float:
        after = left_over(value)
        return -1.0 if after is None else float(before @ after)

    roots = []
    tried = [(value, left_over(value)) for value in seek.trials]
    for (low, before), (high, after) in itertools.pairwise(tried):
        if before is not None and after is not None and before @ after <= 0:
            root = root_between(partial(along, before), low, high)
            rest = left_over(root)
            if rest is not None and np.abs(rest).max() < _NEARLY:
                roots.append(root)
    if not roots:
        raise seek.place.error("bodies.never_rests")
    holding = [root for root in roots if _rests(structure, root)]
    return min(holding or roots, key=lambda root: abs(root - seek.value))
