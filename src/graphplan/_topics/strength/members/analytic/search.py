"""Finds the least size, or the greatest load, with no formula: the member is solved afresh for each trial.

It has a search of its own, since importing scipy would take longer than solving and drawing a beam.
"""

import math
from collections.abc import Callable
from functools import cache

from graphplan._files.errors import ProblemError
from graphplan._files.rounding import SLACK, Rounding, preferred_lengths
from graphplan._solvers.standard_sizes import standard_from
from graphplan._topics.strength.members.analytic.limits import governing, worst_probes
from graphplan._topics.strength.members.analytic.stiffness import solve_by_stiffness
from graphplan._topics.strength.members.model import Design, Member, Unknown

# The search runs on the logarithms of the value and of the use, in which the usual laws are straight lines.
_STRIDE = math.log(4)
_STRIDES = 12
_FINE_STRIDE = math.log(1.25)
_FINE_STRIDES = 30
_CLOSE = 1e-13


def designed(design: Design) -> tuple[Member, dict[str, float]]:
    """The member as chosen, and the results that say how."""
    if design.catalogue:
        members = [design.build({}).with_section(section) for section in design.catalogue]
        holding = (one for one in members if max(_uses(design, one).values(), default=0.0) <= 1 + SLACK)
        member = next(holding, members[-1])
        return member, {"h_chosen": member.segments[0].section.height}
    values: dict[str, float] = {}
    chosen = {}
    for unknown in design.unknowns:
        bounds = _bounds(design, unknown)
        values |= {f"{unknown.name}_{criterion}": bound for criterion, bound in bounds.items()}
        limit = (max if unknown.is_size else min)(bounds.values(), default=unknown.trial)
        values[unknown.limit_name] = limit
        chosen[unknown.name] = (standard_from if unknown.is_size else _standard_up_to)(limit, unknown.rounding)
        if unknown.is_adopted:
            values[f"{unknown.name}_chosen"] = chosen[unknown.name]
    return design.build(chosen), values


def _standard_up_to(most: float, rounding: Rounding) -> float:
    if not rounding:
        return most
    if isinstance(rounding, str):
        decade = round(math.log10(most)) + 2
        sizes = [size for near in (decade - 1, decade) for size in preferred_lengths(rounding, near)]
    else:
        nearest = round(most / rounding)
        sizes = [count * rounding for count in (nearest - 1, nearest) if count > 0]
    return max((size for size in sizes if size <= most + SLACK * most), default=most)


def _uses(design: Design, member: Member, segments: frozenset[int] | None = None) -> dict[str, float]:
    allowed = {"strength": 1 + design.overstress, "stiffness": 1.0}
    worst = governing(worst_probes(solve_by_stiffness(member), segments))
    return {criterion: probe.use / allowed[criterion] for criterion, probe in worst.items()}


def _bounds(design: Design, unknown: Unknown) -> dict[str, float]:
    """Where each criterion is just met, if it ever is."""

    def value(safety: float) -> float:
        return unknown.trial * math.exp(safety if unknown.is_size else -safety)

    @cache
    def uses(safety: float) -> dict[str, float]:
        try:
            return _uses(design, design.build({unknown.name: value(safety)}), unknown.segments)
        except ProblemError:  # such as a bore that has outgrown its diameter
            return {}

    def excess_of(criterion: str) -> Callable[[float], float]:
        return lambda safety: math.log(max(uses(safety).get(criterion, math.inf), 1e-300))

    edges = {criterion: _edge(excess_of(criterion)) for criterion in uses(0.0)}
    return {criterion: value(edge) for criterion, edge in edges.items() if edge is not None}


def _edge(excess: Callable[[float], float]) -> float | None:
    """The least safety down to which the member holds. Under own weight or heating it may hold in a narrow range."""
    coarse = [_STRIDE * step for step in range(_STRIDES)]
    fine = [_FINE_STRIDE * step for step in range(-_FINE_STRIDES, _FINE_STRIDES)]
    holding = next((safety for safety in coarse + fine if excess(safety) <= 0), None)
    if holding is None:
        return None
    for stride in coarse[1:]:
        if excess(holding - stride) > SLACK:
            return _crossing(excess, holding - stride, holding - stride + _STRIDE)
    return None


def _crossing(excess: Callable[[float], float], failing: float, holding: float) -> float | None:
    """By false position, with every third trial in the middle. None where the excess jumps past zero."""
    trials = 0
    while holding - failing > _CLOSE and excess(holding) < -_CLOSE:
        trials += 1
        share = excess(holding) / (excess(holding) - excess(failing))
        if trials % 3 == 0 or not 1e-9 < share < 1 - 1e-9:
            share = 0.5
        trial = holding - share * (holding - failing)
        if excess(trial) > _CLOSE:
            failing = trial
        else:
            holding = trial
    return holding if abs(excess(holding)) < 1e-7 else None
