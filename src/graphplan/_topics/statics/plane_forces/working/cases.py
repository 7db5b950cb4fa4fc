"""The ways in which a system can be on the point of moving, tried on the numbers of the worksheet's own equations.

With more unknowns than equations, a case supposes that as many contacts slip, roll or lift as there are unknowns to
spare. It stands if all the other contacts then hold.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphplan._topics.statics.plane_forces.model.geometry import Vec
from graphplan._topics.statics.plane_forces.model.structure import Action, Structure
from graphplan._topics.statics.plane_forces.working import friction
from graphplan._topics.statics.plane_forces.working.state import Limit, State

ENDLESS = 1e5  # times the greatest load: a sought load that gets so far has no bound
EXACTLY = 1e-11  # by how much a contact may seem to fail, through rounding
_SINGULAR = 1e-7
_AT_LIMIT = 1e-7


@dataclass(frozen=True, eq=False)
class Margin:
    """row · unknowns is what a support has in hand before its `limit`, such as fN − F."""

    support: str
    limit: Limit
    row: Vec


@dataclass(frozen=True, eq=False)
class Cases:
    """weights · unknowns + known = 0. Forces are in greatest loads, and lengths in sizes of the structure."""

    structure: Structure
    steps: list[str]
    weights: Vec
    known: Vec

    @cached_property
    def _decomposed(self) -> tuple[Vec, Vec]:
        """The nearest solution, and as rows the sets of unknowns that balance each other with no load."""
        left, sizes, right = np.linalg.svd(self.weights)
        rank = int(np.count_nonzero(sizes > _SINGULAR))
        return -(self.known @ left[:, :rank] / sizes[:rank]) @ right[:rank], right[rank:]

    @property
    def solution(self) -> Vec:
        return self._decomposed[0]

    @property
    def spare(self) -> int:
        """How many unknowns the equations leave open."""
        return len(self._decomposed[1])

    @property
    def freedom(self) -> int:
        return len(self.known) - len(self.steps) + self.spare

    @property
    def unbalanced(self) -> Vec:
        """What is left of each equation: all zeros in equilibrium."""
        return np.asarray(self.weights @ self.solution + self.known)

    def pick(self, action: Action) -> Vec:
        """The row that gives one unknown."""
        return np.asarray(np.eye(len(self.steps))[self.steps.index(action.step)])

    def margins(self, sought_friction: float) -> Iterator[Margin]:
        for support in self.structure.supports:
            normal = self.pick(support.parts[0])
            if support.is_one_sided:
                yield Margin(support.name, "lifts", normal)
            if support.is_rough:
                coefficient = sought_friction if support.friction is None else support.friction
                for side in (-1, 1):
                    yield Margin(support.name, "slips", coefficient * normal + side * self.pick(support.parts[-1]))
            if support.rolling:
                arm = support.rolling / self.structure.size
                for side in (-1, 1):
                    yield Margin(support.name, "rolls", arm * normal + side * self.pick(support.parts[1]))

    def standing(self, sought_friction: float = 0.0, slack: float = EXACTLY) -> list[Vec]:
        """The unknowns in each case that stands, in the order of the supports."""
        if np.abs(self.unbalanced).max() > _SINGULAR:
            return []
        bounds = [(margin.row, 0.0) for margin in self.margins(sought_friction)]
        if self.spare and self.structure.sought:
            bounds += [(side * self.pick(self.structure.sought[0]), ENDLESS) for side in (1, -1)]
        in_hand = np.array([row @ self.solution + more for row, more in bounds])
        if not self.spare:
            return [self.solution] if np.all(in_hand >= -slack) else []
        if len(bounds) < self.spare:
            return []
        balanced_sets = self._decomposed[1]
        gains = np.array([balanced_sets @ row for row, _ in bounds])
        supposed = np.array(list(itertools.combinations(range(len(bounds)), self.spare)))
        solvable = supposed[np.abs(np.linalg.det(gains[supposed])) > EXACTLY]
        amounts = np.linalg.solve(gains[solvable], -in_hand[solvable, None])[:, :, 0]
        return [
            self.solution + amount @ balanced_sets
            for amount in amounts
            if (in_hand + gains @ amount).min() >= -slack * (1 + np.abs(amount).max())
        ]

    def limits(self, case: Vec, sought_friction: float) -> dict[str, tuple[Limit, ...]]:
        """The supports that have nothing in hand. One that lifts is at no other limit."""
        least = _AT_LIMIT * max(1.0, np.abs(case).max())
        reached: dict[str, tuple[Limit, ...]] = {}
        for margin in self.margins(sought_friction):
            earlier = reached.get(margin.support, ())
            if margin.row @ case < least and "lifts" not in earlier and margin.limit not in earlier:
                reached[margin.support] = (*earlier, margin.limit)
        return reached

    def in_si(self, case: Vec, action: Action) -> float:
        unit = self.structure.load_size * (self.structure.size if action.is_couple else 1)
        return float(self.pick(action) @ case) * unit


def cases_of(structure: Structure) -> Cases:
    """From the basic equations, written with every reaction unknown."""
    sheet, planner = friction.rough_copy(State(structure))
    rows = friction.augmented(sheet, planner)
    of_one_body = [1.0] * len(structure.force_axes) + [structure.size] * len(structure.moment_axes)
    rows /= np.tile(of_one_body, len(structure.bodies))[:, None]
    couples = {action.step for action in structure.unknowns if action.is_couple}
    units = [structure.size if step in couples else 1.0 for step in planner.unknown]
    return Cases(structure, list(planner.unknown), weights=rows[:, :-1] * units, known=rows[:, -1])
