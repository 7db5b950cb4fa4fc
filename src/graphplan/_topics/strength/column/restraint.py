"""How the column is held in one plane, and the shape in which it buckles there."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphplan._files import units
from graphplan._files.entries import Table

KEYS = ("ends", "braces", "mu")
# The foot and the top. A fixed top slides along the column, and a guided one sways too.
_FACTORS = {
    **{"pinned-pinned": 1.0, "fixed-free": 2.0, "fixed-pinned": 0.7, "fixed-fixed": 0.5},
    **{"pinned-fixed": 0.7, "fixed-guided": 1.0, "pinned-guided": 2.0, "pinned-free": math.inf},
}
_HELD = {"pinned": (0,), "fixed": (0, 1), "guided": (1,), "free": ()}  # 0 is the sway, 1 the turn
_MOST_BRACES = 5
_ELEMENTS = 16  # in each span
_SHORTEST = 0.02  # of the length, for a span


@dataclass(frozen=True)
class Restraint:
    """`braces` are shares of the length from the foot. `stated` is a factor μ that the file gives."""

    foot: str
    top: str
    braces: tuple[float, ...]
    stated: float | None

    @property
    def factor(self) -> float:
        return self.stated or (round(self.mode[0], 4) if self.braces else _FACTORS[f"{self.foot}-{self.top}"])

    @cached_property
    def mode(self) -> tuple[float, list[complex]]:
        """By finite elements: μ, and the points sway + i·height, with 1 for the greatest of each."""
        spans = itertools.pairwise((0.0, *self.braces, 1.0))
        nodes = [*(start + (end - start) * step / _ELEMENTS for start, end in spans for step in range(_ELEMENTS)), 1.0]
        bending, leaning = np.zeros((2, 2 * len(nodes), 2 * len(nodes)))
        for index, size in enumerate(np.diff(nodes)):
            own, sizes = slice(2 * index, 2 * index + 4), np.outer([1, size, 1, size], [1, size, 1, size])
            bending[own, own] += sizes * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]] / size**3
            leaning[own, own] += (
                sizes * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]] / (30 * size)
            )
        held = {*_HELD[self.foot], *(2 * len(nodes) - 2 + one for one in _HELD[self.top])}
        held |= {2 * _ELEMENTS * span for span in range(1, len(self.braces) + 1)}
        free = [index for index in range(2 * len(nodes)) if index not in held]
        inverse = np.linalg.inv(np.linalg.cholesky(bending[np.ix_(free, free)]))
        values, vectors = np.linalg.eigh(inverse @ leaning[np.ix_(free, free)] @ inverse.T)
        shape = np.zeros(2 * len(nodes))
        shape[free] = inverse.T @ vectors[:, -1]
        sways = shape[::2] / max(shape[::2], key=lambda sway: round(abs(sway / max(abs(shape[::2]))), 6))
        return math.pi * math.sqrt(values[-1]), [complex(sway, at) for sway, at in zip(sways, nodes, strict=True)]


def read_restraint(table: Table, length: float) -> Restraint:
    stated = table["mu"].within(0.05, 10) if "mu" in table else None
    usual = next((ends for ends, factor in _FACTORS.items() if factor == stated), None)
    ends = (table.get("ends", usual) if usual else table["ends"]).choice(_FACTORS)
    entry = table.get("braces", [])
    braces = sorted(one.positive(units.LENGTH) / length for one in entry.at_most(_MOST_BRACES))
    if any(end - start < _SHORTEST for start, end in itertools.pairwise((0.0, *braces, 1.0))):
        raise entry.error("buckling.bad_brace")
    if ends == "pinned-free" and not braces:
        raise table["ends"].error("buckling.unstable")
    foot, top = ends.split("-")
    return Restraint(foot, top, tuple(braces), stated)
