"""Pieces of arithmetic that many worksheets write the same way."""

import itertools
from collections.abc import Iterable, Sequence

from graphplan._worksheet.expressions import Expression, root, total

Term = tuple[float, Expression]  # the sign of the number is the sign of the term


def plus_first(terms: Iterable[Term]) -> Expression:
    """A sum that starts with a minus only if it must."""
    return total(sorted(terms, key=lambda term: term[0] < 0))


def hypot(*sides: Expression) -> Expression:
    return root(total((1, side**2) for side in sides)) if len(sides) > 1 else sides[0]


def interpolated(pairs: Sequence[Sequence[float]], at: float) -> float:
    """On a straight line between pairs in rising order, and level beyond them."""
    for (low, first), (high, second) in itertools.pairwise(pairs):
        if low < at <= high:
            return first + (second - first) * (at - low) / (high - low)
    return pairs[0 if at <= pairs[0][0] else -1][1]
