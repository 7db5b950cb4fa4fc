"""All the equations of equilibrium as one matrix, with lengths and forces brought to about 1."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphplan._topics.statics.plane_forces.model.geometry import Vec, crossed
from graphplan._topics.statics.plane_forces.model.structure import Action, BodyLineLoad, Structure

SINGULAR = 1e-7
_SIMPSON = ((0.0, 1 / 6), (0.5, 2 / 3), (1.0, 1 / 6))


def sampled(load: BodyLineLoad) -> Iterable[tuple[Vec, Vec]]:
    """Three points with their forces. Simpson's rule is exact for a linear load and for its moment."""
    for share, weight in _SIMPSON:
        size = load.sizes[0] + (load.sizes[1] - load.sizes[0]) * share
        yield load.start + (load.end - load.start) * share, load.way * size * weight * load.span


def null_space(matrix: Vec) -> Vec:
    """As columns."""
    _, values, rows = np.linalg.svd(matrix)
    return np.asarray(rows[int(np.sum(values > SINGULAR)) :].T)


@dataclass(frozen=True)
class System:
    """matrix · unknowns + loads = 0"""

    structure: Structure

    @cached_property
    def units(self) -> dict[str, float]:
        """For each unknown, what 1 in the matrix stands for."""
        whole = self.structure
        return {one.step: whole.load_size * (whole.size if one.is_couple else 1) for one in whole.unknowns}

    def picking(self, action: Action) -> Vec:
        """The row that takes one unknown out of them all."""
        return np.array([float(step == action.step) for step in self.units])

    def _wrench(self, body: int, at: Vec, vector: Vec, *, is_couple: bool = False) -> Vec:
        whole = self.structure
        moment = vector if is_couple else crossed(at - self._middle, vector)
        six = np.concatenate([vector * (not is_couple), moment / whole.size]) / whole.load_size
        rows = np.zeros((len(whole.bodies), 6))
        rows[body] = six
        return (rows if whole.in_space else rows[:, [0, 1, 5]]).ravel()

    @cached_property
    def _middle(self) -> Vec:
        return self.structure.bodies[0].middle

    def _effect(self, action: Action, size: float) -> Vec:
        return self._wrench(action.body, action.at, action.way * action.times * size, is_couple=action.is_couple)

    @cached_property
    def matrix(self) -> Vec:
        unknowns = self.structure.unknowns
        columns = (np.outer(self._effect(one, self.units[one.step]), self.picking(one)) for one in unknowns)
        return np.asarray(sum(columns, np.zeros((len(self.loads), len(self.units)))))

    @cached_property
    def loads(self) -> Vec:
        whole = self.structure
        parts = [self._effect(load.action, load.size) for load in whole.loads if load.size]
        parts += [self._wrench(load.body, at, force) for load in whole.line_loads for at, force in sampled(load)]
        return np.asarray(sum(parts))

    def solution(self, conditions: Iterable[Vec] = ()) -> Vec:
        """With further rows that must come to zero. The smallest, if there are many; the nearest, if there is none."""
        matrix = np.vstack([self.matrix, *conditions])
        loads = np.append(self.loads, np.zeros(len(matrix) - len(self.loads)))
        return np.asarray(np.linalg.lstsq(matrix, -loads, rcond=SINGULAR / 10)[0])
