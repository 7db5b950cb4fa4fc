"""The shaft's diagrams as curves, from a record. A resultant is the length of a vector that changes evenly."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from graphplan._drawing.diagrams import Plot
from graphplan._drawing.piecewise import Piece, Piecewise, Station
from graphplan._geometry import dot
from graphplan._topics.strength.gear_shaft.working.shaft import LoadedShaft
from graphplan._topics.strength.gear_shaft.working.statics import EQUIVALENTS, SIGNED, TORQUE_SHARES
from graphplan._worksheet.record import Record

_CHORDS = 48


@dataclass(frozen=True)
class _Hyperbola(Piece):
    """Its bending moment runs from the first of `ends` to the second, and `steady` stands square to that."""

    ends: tuple[complex, complex] = (0j, 0j)
    steady: float = 0.0

    def at(self, x: float) -> float:
        first, last = self.ends
        return math.hypot(abs(first + (last - first) * (x - self.start) / self.length), self.steady)

    @cached_property
    def turns(self) -> list[float]:
        first, last = self.ends
        change = last - first
        share = -dot(first, change) / abs(change) ** 2 if change else 0.0
        return [self.start + share * self.length] if 1e-9 < share < 1 - 1e-9 else []


class _Sagging(Piecewise):
    def _peaks(self) -> Iterator[Station]:
        """Its only turns are troughs, which decide nothing and get no figure."""
        return iter(())


class _CurvedPlot(Plot):
    def trace(self, piece: Piece, start: float, end: float) -> list[complex]:
        places = {start + (end - start) * step / _CHORDS for step in range(_CHORDS)} | {end, *piece.turns}
        return [self.point(x, piece.at(x)) for x in sorted(places)]


def curve_of(shaft: LoadedShaft, record: Record, name: str) -> Piecewise:
    pieces: list[Piece] = []
    for number, (start, end) in enumerate(itertools.pairwise(shaft.places.values()), 1):
        first, last = _ends(shaft, record, name, number)
        if name in SIGNED:
            pieces.append(Piece(start, end, (first, (last - first) / (end - start)), last))
            continue
        at_start, at_end = map(complex, _ends(shaft, record, "Mx", number), _ends(shaft, record, "My", number))
        torque, _ = _ends(shaft, record, "T", number)
        steady = math.sqrt(TORQUE_SHARES[EQUIVALENTS[name]]) * torque if name in EQUIVALENTS else 0.0
        pieces.append(_Hyperbola(start, end, (first,), last, ends=(at_start, at_end), steady=steady))
    return Piecewise(tuple(pieces)) if name in SIGNED else _Sagging(tuple(pieces))


def plot_of(curve: Piecewise, length_scale: float, scale: float) -> Plot:
    return (_CurvedPlot if isinstance(curve, _Sagging) else Plot)(curve, length_scale, scale)


def _ends(shaft: LoadedShaft, record: Record, name: str, number: int) -> tuple[float, float]:
    step = f"{shaft.prefix}{name}_{number}"
    return record.number(f"{step}_start"), record.number(f"{step}_end")
