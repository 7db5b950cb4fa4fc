"""Products with a sign, their sums and determinants, and Cramer's rule, all in letters."""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from graphplan._worksheet.expressions import Expression, product
from graphplan._worksheet.formulas import Term, plus_first


@dataclass(frozen=True)
class Signed:
    """A product with a sign, which is 0 for nothing. With no factors it is 1."""

    sign: int
    factors: tuple[Expression, ...] = ()

    def times(self, *others: "Signed | Expression") -> "Signed":
        """The others come first."""
        parts = [*(one if isinstance(one, Signed) else Signed(1, (one,)) for one in others), self]
        return Signed(math.prod(one.sign for one in parts), tuple(factor for one in parts for factor in one.factors))


def terms_of(parts: Iterable[Signed]) -> list[Term]:
    return [(one.sign, product(one.factors)) for one in parts if one.sign]


def summed(parts: Iterable[Signed]) -> Expression:
    return plus_first(terms_of(parts))


def gathered(parts: Iterable[Signed]) -> Signed:
    """A sum as one factor."""
    kept = [one for one in parts if one.sign]
    if len(kept) < 2:
        return kept[0] if kept else Signed(0)
    sign = -1 if all(one.sign < 0 for one in kept) else 1
    return Signed(sign, (summed(one.times(Signed(sign)) for one in kept),))


def cramer(matrix: Sequence[Sequence[Signed]], right: Sequence[Signed], column: int) -> Expression:
    """The unknown of that column."""
    above = determinant([[*row[:column], side, *row[column + 1 :]] for row, side in zip(matrix, right, strict=True)])
    below = determinant(matrix)
    if all(one.sign < 0 for one in below):
        above, below = ([one.times(Signed(-1)) for one in part] for part in (above, below))
    return summed(above) / summed(below) if above and below != [Signed(1)] else summed(above)


def determinant(matrix: Sequence[Sequence[Signed]]) -> list[Signed]:
    parts = []
    for order in itertools.permutations(range(len(matrix))):
        swaps = sum(first > second for first, second in itertools.combinations(order, 2))
        parts.append(Signed(-1 if swaps % 2 else 1).times(*(matrix[row][at] for row, at in enumerate(order))))
    return [one for one in parts if one.sign]
