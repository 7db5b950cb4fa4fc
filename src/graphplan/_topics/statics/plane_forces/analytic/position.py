"""The length or the angle that is sought, by scanning its range and halving the step that holds the answer."""

import itertools
from collections.abc import Callable
from functools import partial

import numpy as np

from graphplan._topics.statics.plane_forces.analytic.limits import can_rest
from graphplan._topics.statics.plane_forces.analytic.system import System, null_space
from graphplan._topics.statics.plane_forces.model.geometry import Vec
from graphplan._topics.statics.plane_forces.model.structure import Seek, Structure

_HALVINGS = 42
_BEYOND = 1e-5  # of a step
_BALANCED = 1e-9


def positioned(structure: Structure) -> Structure:
    """At the value that is sought, if one is."""
    seek = structure.seek
    if not seek:
        return structure
    return structure.at(_balancing(structure, seek) if seek.wanted == "unknown" else _limiting(structure, seek))


def _limiting(structure: Structure, seek: Seek) -> float:
    trials = seek.trials
    rests = partial(_rests, structure)
    first = next((index for index, value in enumerate(trials) if rests(value)), None)
    if first is None:
        raise seek.place.error("bodies.never_rests")
    if first == 0:
        raise seek.place.error("bodies.rests_to_the_end", word=seek.wanted)
    value = _edge(rests, inside=trials[first], outside=trials[first - 1])
    if not structure.tried_at(value + _BEYOND * (trials[first - 1] - trials[first])):
        raise seek.place.error("bodies.rests_to_the_end", word=seek.wanted)
    return value


def _rests(structure: Structure, value: float) -> bool:
    trial = structure.tried_at(value)
    return trial is not None and can_rest(trial)


def _edge(holds: Callable[[float], bool], inside: float, outside: float) -> float:
    """The last value at which something still holds."""
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        if holds(middle):
            inside = middle
        else:
            outside = middle
    return inside


def _unbalanced(structure: Structure, value: float) -> Vec:
    trial = structure.tried_at(value)
    return System(trial).unbalanced if trial else np.full(len(System(structure).loads), np.nan)


def _balancing(structure: Structure, seek: Seek) -> float:
    """Of the positions of equilibrium, the nearest to the file's value; one where all contacts hold comes first."""
    unbalanced = partial(_unbalanced, structure)
    rests = [unbalanced(value) for value in seek.trials]
    if not any(np.abs(rest).max() > _BALANCED for rest in rests) or null_space(System(structure).matrix).size:
        raise seek.place.error("bodies.not_movable")

    def is_alike(rest: Vec, value: float) -> bool:
        return bool(unbalanced(value) @ rest > 0)

    steps = itertools.pairwise(zip(seek.trials, rests, strict=True))
    turns = [_edge(partial(is_alike, one), low, high) for (low, one), (high, other) in steps if one @ other <= 0]
    roots = [value for value in turns if np.abs(unbalanced(value)).max() < _BALANCED]
    if not roots:
        raise seek.place.error("bodies.never_rests")
    return min(roots, key=lambda value: (not _rests(structure, value), abs(value - seek.value)))
