"""A quantity along the member as one polynomial on each segment, with its extremes from a companion matrix."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

NOISE = 1e-9  # of a curve's largest ordinate


@dataclass(frozen=True)
class Polynomial:
    """`coefficients` rise in powers of the share of the way from `start` to `end`, where the value is `last`."""

    start: float
    end: float
    coefficients: tuple[float, ...]
    last: float

    @property
    def first(self) -> float:
        return self.coefficients[0]

    def at_share(self, share: float) -> float:
        return sum(coefficient * share**power for power, coefficient in enumerate(self.coefficients))

    def divided(self, divisor: float) -> "Polynomial":
        return Polynomial(self.start, self.end, tuple(one / divisor for one in self.coefficients), self.last / divisor)

    def integral(self, first: float, last: float, added: float = 0.0) -> "Polynomial":
        """Of this plus `added`, between two values that the nodes gave."""
        rates = (self.first + added, *self.coefficients[1:])
        higher = (rate * (self.end - self.start) / power for power, rate in enumerate(rates, 1))
        return Polynomial(self.start, self.end, (first, *higher), last)

    def level_shares(self) -> list[float]:
        """Where inside it is level. Roots that rounding has made a complex pair count by their real part."""
        slope = [power * coefficient for power, coefficient in enumerate(self.coefficients)][1:]
        largest = max(map(abs, slope), default=0.0)
        while slope and abs(slope[-1]) <= 1e-11 * largest:
            slope.pop()
        if len(slope) < 2:
            return []
        roots = [complex(-slope[0] / slope[1])] if len(slope) == 2 else np.roots(slope[::-1])
        return sorted({float(root.real) for root in roots if abs(root.imag) < 1e-4 and 0 < root.real < 1})


@dataclass(frozen=True)
class Ordinate:
    """Of the segment `index`. Its `tag` is start, end or peak."""

    index: int
    tag: str
    x: float
    value: float


@dataclass(frozen=True)
class Curve:
    """`typical` is how large its ordinates would be if no load offset another."""

    pieces: Sequence[Polynomial]
    typical: float

    @cached_property
    def size(self) -> float:
        """The largest ordinate; 0 if all is rounding noise."""
        largest = max(abs(one.value) for one in self._untidied)
        return largest if largest > 1e-13 * self.typical else 0.0

    @cached_property
    def ordinates(self) -> list[Ordinate]:
        """The ends of the segments from left to right, and then the level places inside them."""
        least = NOISE * self.size if self.size else np.inf
        return [one if abs(one.value) > least else Ordinate(one.index, one.tag, one.x, 0.0) for one in self._untidied]

    def extreme(self, sign: int) -> Ordinate:
        """The greatest for +1 and the least for -1; the first of several equal ones."""
        reached = max(sign * one.value for one in self.ordinates) - NOISE * self.size
        return next(one for one in self.ordinates if sign * one.value >= reached)

    def peaks(self, index: int) -> Iterator[Ordinate]:
        """The places inside a segment where the curve stands clear above, or below, those on both sides."""
        piece = self.pieces[index]
        inside = [one for one in self.ordinates if one.index == index and one.tag == "peak"]
        values = [piece.first, *(one.value for one in inside), piece.last]
        for ordinate, before, after in zip(inside, values, values[2:], strict=False):
            rises = (ordinate.value - before, ordinate.value - after)
            if self.size and (min(rises) > NOISE * self.size or max(rises) < -NOISE * self.size):
                yield ordinate

    @cached_property
    def _untidied(self) -> list[Ordinate]:
        ends = []
        inside = []
        for index, piece in enumerate(self.pieces):
            ends.append(Ordinate(index, "start", piece.start, piece.first))
            ends.append(Ordinate(index, "end", piece.end, piece.last))
            for share in piece.level_shares():
                x = piece.start + share * (piece.end - piece.start)
                inside.append(Ordinate(index, "peak", x, piece.at_share(share)))
        return ends + inside
