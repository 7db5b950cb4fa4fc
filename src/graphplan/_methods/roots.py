"""Finding a value by trial, as the worksheets do it. The analytic routes have a finder of their own."""

from collections.abc import Callable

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
