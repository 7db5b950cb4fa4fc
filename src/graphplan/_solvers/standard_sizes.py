"""The least size that a file's rounding allows and that passes. It shares only the tables with the worksheets."""

import math
from collections.abc import Callable

from graphplan._files.rounding import SLACK, Rounding, preferred_lengths
from graphplan._solvers.roots import root_between

_STRIDE = 1.01
_MOST_STRIDES = 3000


def standard_from(least: float, rounding: Rounding, slack: float = SLACK) -> float:
    """The first size of the series, or multiple of the step, that is not under `least` by more than that share."""
    if not rounding:
        return least
    if isinstance(rounding, str):
        decade = round(math.log10(least)) + 2
        sizes = [size for near in (decade - 1, decade) for size in preferred_lengths(rounding, near)]
    else:
        steps = max(round(least / rounding), 1)
        sizes = [float(f"{count * rounding:.12g}") for count in (steps, steps + 1)]
    return min(size for size in sizes if size >= least - slack * least)


def least_passing(reserve: Callable[[float], float], least: float, rounding: Rounding, slack: float = SLACK) -> float:
    """The first standard size from `least` up whose `reserve`, its capacity over its load, is 1 or more.

    A larger size need not be the stronger, so each is tried at its own reserve.
    """
    size = standard_from(least, rounding, slack)
    if reserve(size) >= 1 - 10 * slack:
        return size
    for _ in range(_MOST_STRIDES):
        failing = size
        size *= _STRIDE
        if reserve(size) >= 1:
            root = root_between(lambda trial: reserve(trial) - 1, failing, size)
            size = standard_from(root, rounding, slack)
            if reserve(size) >= 1 - 10 * slack:
                break
    return size
