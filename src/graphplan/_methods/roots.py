"""Finding a value by trial, as the worksheets do it. The analytic routes have a finder of their own."""

import itertools
from collections.abc import Callable, Sequence

Function = Callable[[float], float]
_HALVINGS = 64  # more than a float has binary digits


def root_between(function: Function, start: float, end: float) -> float:
    """Where a function changes sign between two values at which its signs differ, by halving."""
    at_start = function(start)
    if at_start == 0:
        return start
    for _ in range(_HALVINGS):
        middle = (start + end) / 2
        if middle in (start, end):
            break
        at_middle = function(middle)
        if at_middle == 0:
            return middle
        if (at_middle > 0) == (at_start > 0):
            start = middle
        else:
            end = middle
    return (start + end) / 2


def roots_among(function: Function, trials: Sequence[float]) -> list[float]:
    """Each trial that is a root, and a root between each two neighbours whose signs differ, in the trials' order."""
    values = [function(trial) for trial in trials]
    roots = []
    for (start, at_start), (end, at_end) in itertools.pairwise(zip(trials, values, strict=True)):
        if at_start == 0:
            roots.append(start)
        elif at_start * at_end < 0:
            roots.append(root_between(function, start, end))
    if values[-1] == 0:
        roots.append(trials[-1])
    return roots
