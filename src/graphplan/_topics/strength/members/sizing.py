"""Finds the size, or the load, at which the critical section is exactly at its limit.

The member is solved afresh for each trial, so own weight, heating, gaps and redundant supports all count.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

from graphplan._files.errors import ProblemError
from graphplan._files.rounding import SLACK, rounded
from graphplan._topics.strength.members.model import Member
from graphplan._topics.strength.members.quantities import Solved
from graphplan._topics.strength.members.reading.design import Design, Unknown
from graphplan._topics.strength.members.strength import CRITERIA, critical, governing

Route = Callable[[Member], Solved]
_STRIDE, _STRIDES = math.log(4), 12
_FINE_STRIDE, _FINE_STRIDES = math.log(1.25), 30


@dataclass(frozen=True)
class Bound:
    """Where one criterion is just met. Near there, the use goes as the value to the power of `exponent`."""

    value: float
    exponent: float


@dataclass(frozen=True)
class Found:
    unknown: Unknown
    bounds: Mapping[str, Bound]

    @property
    def required(self) -> float:
        return (max if self.unknown.is_size else min)(bound.value for bound in self.bounds.values())

    @property
    def chosen(self) -> float:
        return rounded(self.required, self.unknown.rounding, upward=self.unknown.is_size)


@dataclass(frozen=True)
class Sized:
    member: Member
    found: tuple[Found, ...] = ()


def size(design: Design, route: Route) -> Sized:
    if design.catalogue:
        members = [design.build({}).with_section(section) for section in design.catalogue]
        holds = (one for one in members if max(_uses(design, route(one), None).values()) <= 1 + SLACK)
        return Sized(next(holds, members[-1]))
    found = tuple(_find(design, unknown, route) for unknown in design.unknowns)
    return Sized(design.build({one.unknown.name: one.chosen for one in found}), found)


def _uses(design: Design, solved: Solved, segments: frozenset[int] | None) -> dict[str, float]:
    demands = critical(solved, segments)
    worst = {criterion: governing(demands, criterion) for criterion in CRITERIA}
    allowed = {"strength": 1 + design.overstress, "stiffness": 1.0}
    uses = {criterion: demand.use / allowed[criterion] for criterion, demand in worst.items() if demand}
    if not uses:
        raise design.place.error("members.nothing_to_limit")
    return uses


def _find(design: Design, unknown: Unknown, route: Route) -> Found:
    """The search runs on logarithms, in which the usual power laws are straight lines."""
    safe = 1 if unknown.is_size else -1

    def value(t: float) -> float:
        return unknown.trial * math.exp(safe * t)

    criteria = _uses(design, route(design.build({unknown.name: unknown.trial})), unknown.segments)

    @cache
    def uses(t: float) -> dict[str, float]:
        try:
            return _uses(design, route(design.build({unknown.name: value(t)})), unknown.segments)
        except ProblemError:  # such as a bore that has outgrown its diameter
            return dict.fromkeys(criteria, math.inf)

    bounds = {}
    for criterion in criteria:

        def excess(t: float, criterion: str = criterion) -> float:
            return math.log(max(uses(t)[criterion], 1e-300))

        holding = _holding(excess)
        if holding is None:
            raise design.place.error("members.never_holds", name=unknown.name)
        if (t := _edge(excess, holding)) is not None:
            bounds[criterion] = Bound(value(t), safe * (excess(t + 1e-4) - excess(t)) / 1e-4)
    if not bounds:
        raise design.place.error("members.always_holds", name=unknown.name)
    return Found(unknown, bounds)


def _holding(excess: Callable[[float], float]) -> float | None:
    """A trial at which the member holds. Under own weight or heating that may be only a narrow range."""
    fine = (_FINE_STRIDE * step for step in range(-_FINE_STRIDES, _FINE_STRIDES))
    return next((t for t in (*(_STRIDE * step for step in range(_STRIDES)), *fine) if excess(t) <= 0), None)


def _edge(excess: Callable[[float], float], holding: float) -> float | None:
    """The least t down to which the member holds, by false position; None if the limit is never reached."""
    low = next((t for t in (holding - _STRIDE * step for step in range(1, _STRIDES)) if excess(t) > SLACK), None)
    if low is None:
        return None
    high = low + _STRIDE
    above, below, last = excess(low), excess(high), 0
    while high - low > 1e-14 and abs(excess(high)) > 1e-14:
        t = high - below * (high - low) / (below - above) if math.isfinite(above) else high
        t = t if low < t < high else (low + high) / 2
        if excess(t) > 1e-14:
            low, above, below, last = t, excess(t), below / 2 if last < 0 else below, -1
        else:
            high, below, above, last = t, excess(t), above / 2 if last > 0 else above, 1
    return high if abs(excess(high)) < 1e-7 else None
