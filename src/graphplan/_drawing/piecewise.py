"""A diagram as polynomials over consecutive stretches, with its extremes found from roots."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

NOISE = 1e-9  # of a diagram's largest ordinate


def value_of(coefficients: Sequence[float], z: float) -> float:
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * z + coefficient
    return total


def derivative(coefficients: Sequence[float]) -> tuple[float, ...]:
    return tuple(power * coefficient for power, coefficient in enumerate(coefficients))[1:]


def crossings(coefficients: Sequence[float], length: float) -> list[float]:
    """Where a polynomial changes sign between 0 and `length`, to the last digit.

    It is monotonic between the crossings of its derivative, so each such stretch holds one root at most. Unlike
    the eigenvalue method, this is not upset by a leading coefficient that is only rounding noise.
    """
    if not any(coefficients[1:]):
        return []
    if not any(coefficients[2:]):
        root = -coefficients[0] / coefficients[1]
        return [root] if 0 < root < length else []
    edges = [0.0, *crossings(derivative(coefficients), length), length]
    signed = [(z, value > 0) for z in edges if (value := value_of(coefficients, z))]
    roots = []
    for (low, was_positive), (high, is_positive) in itertools.pairwise(signed):
        if was_positive != is_positive:
            while high - low > 3e-16 * length:
                middle = (low + high) / 2
                low, high = (middle, high) if (value_of(coefficients, middle) > 0) == was_positive else (low, middle)
            roots.append((low + high) / 2)
    return roots


@dataclass(frozen=True)
class Piece:
    """`coefficients` rise in powers of the distance from `start`. `last` is the ordinate at `end`."""

    start: float
    end: float
    coefficients: tuple[float, ...]
    last: float

    @property
    def first(self) -> float:
        return self.coefficients[0]

    @property
    def length(self) -> float:
        return self.end - self.start

    def at(self, x: float) -> float:
        return value_of(self.coefficients, x - self.start)

    def times(self, factor: float) -> "Piece":
        return Piece(self.start, self.end, tuple(factor * one for one in self.coefficients), factor * self.last)

    @cached_property
    def turns(self) -> list[float]:
        """The places inside where the curve turns back."""
        return [self.start + z for z in crossings(derivative(self.coefficients), self.length)]

    @property
    def zeros(self) -> list[float]:
        return [self.start + z for z in crossings(self.coefficients, self.length)]


@dataclass(frozen=True)
class Station:
    """A characteristic ordinate of the piece `index`. Its `tag` is start, end, peak, peak2 and so on."""

    index: int
    tag: str
    x: float
    value: float

    @property
    def is_peak(self) -> bool:
        return self.tag.startswith("peak")

    @property
    def name(self) -> str:
        return f"{self.index + 1}_{self.tag}"


@dataclass(frozen=True)
class Piecewise:
    """A diagram none of whose ordinates reaches `floor` is rounding noise throughout."""

    pieces: tuple[Piece, ...]
    floor: float = 0.0

    @cached_property
    def size(self) -> float:
        size = max(abs(y) for piece in self.pieces for y in (piece.first, piece.last, *map(piece.at, piece.turns)))
        return size if size > self.floor else 0.0

    def tidy(self, value: float) -> float:
        return value if self.size and abs(value) > NOISE * self.size else 0.0

    @cached_property
    def stations(self) -> tuple[Station, ...]:
        """The ends of the pieces from left to right, then the peaks between them."""
        ends = [
            Station(index, tag, x, self.tidy(value))
            for index, piece in enumerate(self.pieces)
            for tag, x, value in (("start", piece.start, piece.first), ("end", piece.end, piece.last))
        ]
        return (*ends, *self._peaks())

    def extreme(self, sign: int) -> Station:
        """The greatest ordinate for +1 and the least for -1; the first of several equal ones."""
        best = max(sign * station.value for station in self.stations)
        return next(station for station in self.stations if sign * station.value >= best - NOISE * self.size)

    @property
    def range(self) -> float:
        """From the lowest point to the highest, with the base line included."""
        return max(self.extreme(1).value, 0.0) - min(self.extreme(-1).value, 0.0)

    def _peaks(self) -> Iterator[Station]:
        for index, piece in enumerate(self.pieces):
            values = [piece.first, *map(piece.at, piece.turns), piece.at(piece.end)]
            real = [
                (x, value)
                for x, before, value, after in zip(piece.turns, values, values[1:], values[2:], strict=False)
                if self.tidy(value - before) and self.tidy(value - after)
            ]
            for count, (x, value) in enumerate(real, 1):
                yield Station(index, f"peak{count if count > 1 else ''}", x, self.tidy(value))
