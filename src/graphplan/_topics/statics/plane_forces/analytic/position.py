"""The length or the angle that is sought, by scanning its range and halving the step that holds the answer."""

import itertools
from collections.abc import Callable
from functools import partial

import numpy as np

from graphplan._topics.statics.plane_forces.analytic.limits import can_rest
from graphplan._topics.statics.plane_forces.analytic.system import System, null_space
from graphplan._topics.statics.plane_forces.model.geometry import Vec
from graphplan._topics.statics.plane_forces.model.structure import Seek, Structure

_STEPS = 64
_HALVINGS = 42
_INSET = 1e-5  # of the range: at its very ends a bar may have no length, or a ladder lie flat
_BALANCED = 1e-9


def positioned(structure: Structure) -> Structure:
    """At the value that is sought, if one is."""
    if not (seek := structure.seek):
        return structure
    low, high = seek.between
    trials = [low + (high - low) * float(share) for share in np.linspace(_INSET, 1 - _INSET, _STEPS + 1)]
    if seek.wanted == "unknown":
        return structure.at(_balancing(structure, seek, trials))
    # The file's own value is tried too: it may be the only one in a narrow range of rest.
    trials = sorted([*trials, seek.value] if low < seek.value < high else trials, reverse=seek.wanted == "greatest")
    rests = partial(_rests, structure)
    first = next((index for index, value in enumerate(trials) if rests(value)), None)
    if first is None:
        raise seek.place.error("bodies.never_rests")
    if not first:
        raise seek.place.error("bodies.rests_to_the_end", word=seek.wanted)
    value = _edge(rests, trials[first], trials[first - 1])
    if not structure.tried_at(value + _INSET * (trials[first - 1] - trials[first])):
        raise seek.place.error("bodies.rests_to_the_end", word=seek.wanted)
    return structure.at(value)


def _rests(structure: Structure, value: float) -> bool:
    return (trial := structure.tried_at(value)) is not None and can_rest(trial)


def _edge(holds: Callable[[float], bool], inside: float, outside: float) -> float:
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside


def _unbalanced(structure: Structure, value: float) -> Vec:
    """What the supports cannot take of the loads."""
    if not (trial := structure.tried_at(value)):
        return np.full(len(System(structure).loads), np.nan)
    system = System(trial)
    return np.asarray(system.matrix @ system.solution() + system.loads)


def _balancing(structure: Structure, seek: Seek, trials: list[float]) -> float:
    """Of the positions of equilibrium, the nearest to the file's value; one where all contacts hold comes first."""
    unbalanced = partial(_unbalanced, structure)
    system = System(structure)
    rests = [unbalanced(value) for value in trials]
    if not any(np.abs(rest).max() > _BALANCED for rest in rests) or null_space(system.matrix).size:
        raise seek.place.error("bodies.not_movable")

    def is_alike(rest: Vec, value: float) -> bool:
        return bool(unbalanced(value) @ rest > 0)

    steps = itertools.pairwise(zip(trials, rests, strict=True))
    roots = [_edge(partial(is_alike, one), low, high) for (low, one), (high, other) in steps if one @ other <= 0]
    if not (roots := [value for value in roots if np.abs(unbalanced(value)).max() < _BALANCED]):
        raise seek.place.error("bodies.never_rests")
    return min(roots, key=lambda value: (not _rests(structure, value), abs(value - seek.value)))
