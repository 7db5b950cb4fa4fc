"""The position and the state of the contacts that the equations are written for."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from graphplan._topics.statics.plane_forces.model.structure import Constraint, Structure

Limit = Literal["slips", "rolls", "lifts"]


@dataclass(frozen=True)
class State:
    """`limits` has the supports that are at one, by name.

    `structure` has all friction the way that it acts, for which the steps `turned` were reversed. `freedom` counts the
    motions that nothing hinders and the loads do not cause. `friction` is the least coefficient as trials found it,
    which tells one root of its equation from the others.
    """

    structure: Structure
    limits: Mapping[str, tuple[Limit, ...]] = field(default_factory=dict)
    freedom: int = 0
    friction: float = 0.0
    other_bound: float | None = None  # of a sought load that holds over a range
    turned: tuple[str, ...] = ()
    is_one_of_many: bool = False  # other reactions would do as well at this limit

    def is_at(self, limit: Limit, support: Constraint) -> bool:
        return limit in self.limits.get(support.name, ())
