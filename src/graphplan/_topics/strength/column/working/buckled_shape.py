"""The shape in which the column buckles in one plane, and its factor of effective length, by finite elements."""

import itertools
import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from graphplan._topics.strength.column.model import Restraint

_SWAY, _TURN = 0, 1  # the two freedoms of a node
_HELD = {"pinned": (_SWAY,), "fixed": (_SWAY, _TURN), "guided": (_TURN,), "free": ()}
_ELEMENTS = 16  # in each span
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_LEANING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


@dataclass(frozen=True)
class BuckledShape:
    """`points` are sway + i·height, with 1 for the greatest of each."""

    factor: float
    points: tuple[complex, ...]


def length_factor(restraint: Restraint) -> float:
    """μ, as it is written down."""
    return restraint.known_factor or round(buckled_shape(restraint).factor, 4)


@lru_cache(maxsize=16)
def buckled_shape(restraint: Restraint) -> BuckledShape:
    spans = itertools.pairwise((0.0, *restraint.braces, 1.0))
    nodes = [start + (end - start) * step / _ELEMENTS for start, end in spans for step in range(_ELEMENTS)] + [1.0]
    bending, leaning = _matrices(nodes)
    held = {*_HELD[restraint.foot], *(2 * (len(nodes) - 1) + one for one in _HELD[restraint.top])}
    held |= {2 * _ELEMENTS * span + _SWAY for span in range(1, len(restraint.braces) + 1)}
    free = [index for index in range(2 * len(nodes)) if index not in held]
    inverse = np.linalg.inv(np.linalg.cholesky(bending[np.ix_(free, free)]))
    values, vectors = np.linalg.eigh(inverse @ leaning[np.ix_(free, free)] @ inverse.T)
    shape = np.zeros(2 * len(nodes))
    shape[free] = inverse.T @ vectors[:, -1]
    sways = shape[_SWAY::2] / max(abs(shape[_SWAY::2]))
    first_peak = next(sway for sway in sways if abs(sway) > 1 - 1e-6)
    points = tuple(complex(sway / first_peak, height) for sway, height in zip(sways, nodes, strict=True))
    return BuckledShape(math.pi * math.sqrt(values[-1]), points)


def _matrices(nodes: list[float]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The stiffness in bending, and what a unit force takes from it."""
    bending, leaning = np.zeros((2, 2 * len(nodes), 2 * len(nodes)))
    for index, length in enumerate(np.diff(nodes)):
        own = slice(2 * index, 2 * index + 4)
        lengths = np.outer([1, length, 1, length], [1, length, 1, length])
        bending[own, own] += lengths * _BENDING / length**3
        leaning[own, own] += lengths * _LEANING / length
    return bending, leaning
