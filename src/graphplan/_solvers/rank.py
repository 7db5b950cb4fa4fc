"""What a matrix of equilibrium leaves open: a row for each equation, and a column for each unknown force."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

SINGULAR = 1e-6  # columns are unit forces, so this is about the least angle between two that are not in line
_TAKES_PART = 1e-4


@dataclass(frozen=True)
class Freedom:
    """Rows of `motions` are the ways it can move, and rows of `stresses` the forces that balance with no load."""

    motions: NDArray[np.float64]
    stresses: NDArray[np.float64]

    @property
    def moving(self) -> list[int]:
        return _taking_part(self.motions)

    @property
    def redundant(self) -> list[int]:
        return _taking_part(self.stresses)


def freedom_of(matrix: NDArray[np.float64]) -> Freedom:
    left, sizes, right = np.linalg.svd(matrix)
    rank = int(np.sum(sizes > SINGULAR))
    return Freedom(left.T[rank:], right[rank:])


def _taking_part(rows: NDArray[np.float64]) -> list[int]:
    return [int(index) for index in np.flatnonzero(np.linalg.norm(rows, axis=0) > _TAKES_PART)]
