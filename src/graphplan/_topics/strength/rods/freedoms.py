"""The ways in which the body can move. Each has an equation of equilibrium."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graphplan._geometry import cross, dot, unit
from graphplan._topics.strength.rods.model import Load, Rod, System

NOTHING = 1e-9
_FEEBLE = 1e-4  # rods that hold no better than this would carry forces without bound


@dataclass(frozen=True)
class Freedom:
    """A shift along `axis`, or with no axis a counter-clockwise turn about `centre`."""

    axis: complex = 0j
    centre: complex = 0j

    def work(self, at: complex, way: complex) -> float:
        return dot(self.axis, way) if self.axis else cross(at - self.centre, way)

    def of_rod(self, system: System, rod: Rod) -> float:
        return self.work(system.points[rod.at], rod.way)

    def of_load(self, system: System, load: Load) -> float:
        if load.kind == "couple":
            return 0.0 if self.axis else load.size * load.way.real
        return system.resultant(load) * self.work(system.middle(load), load.way)

    def reach(self, system: System) -> float:
        """How far it takes the farthest point."""
        return 1.0 if self.axis else max(abs(at - self.centre) for at in system.points.values()) or 1.0


def freedoms_of(system: System) -> list[Freedom]:
    """A joint does not turn, and parallel rods have no say in a shift across them."""
    first, turn = system.rods[0], Freedom(centre=system.points[system.centre])
    if system.pivot:
        return [turn]
    along = -first.way if first.way.imag + NOTHING * first.way.real < 0 else first.way
    is_parallel = all(abs(cross(along, rod.way)) < NOTHING for rod in system.rods)
    shifts = [Freedom(along)] if is_parallel else [Freedom(1 + 0j), Freedom(1j)]
    return shifts + [turn] * bool(system.size)


def basic_rods(system: System, freedoms: Sequence[Freedom]) -> tuple[Rod, ...]:
    """The first rods that would hold the body well by themselves, or none if it is unstable."""
    grips = {
        rods: abs(
            np.linalg.det([[one.of_rod(system, system.rods[i]) / one.reach(system) for i in rods] for one in freedoms])
        )
        for rods in itertools.combinations(range(len(system.rods)), len(freedoms))
    }
    enough = max(0.1 * max(grips.values(), default=0.0), _FEEBLE)
    return next((tuple(system.rods[index] for index in rods) for rods, grip in grips.items() if grip >= enough), ())


def is_held(system: System, freedoms: Sequence[Freedom]) -> bool:
    """Whether the loads leave alone the movements that have no equation."""
    shifts = [one.axis for one in freedoms if one.axis]
    loose = [Freedom(1j * shifts[0])] if len(shifts) == 1 else []
    loose += [Freedom(centre=system.points[system.centre])] * all(one.axis for one in freedoms)
    return not is_loaded(system, loose)


def is_loaded(system: System, freedoms: Sequence[Freedom]) -> bool:
    size = sum(system.resultant(load) for load in system.loads)
    works = (sum(one.of_load(system, load) for load in system.loads) / one.reach(system) for one in freedoms)
    return any(abs(work) > NOTHING * size for work in works)


def mechanism(system: System, freedoms: Sequence[Freedom], rigid: Sequence[Rod]) -> Freedom | None:
    """The one movement that these rods leave, if they leave only one."""
    grips = np.array([[one.of_rod(system, rod) / one.reach(system) for one in freedoms] for rod in rigid])
    grips = grips.reshape(len(rigid), len(freedoms))
    shift, turn, centre = 0j, 0.0, 0j
    for index, one in enumerate(freedoms):
        share = (-1) ** index * float(np.linalg.det(np.delete(grips, index, axis=1)))
        shift += share * one.axis
        if not one.axis:
            turn, centre = share / one.reach(system), one.centre
    if abs(turn) * (system.size or 1.0) > NOTHING:
        return Freedom(centre=centre + 1j * shift / turn)
    return Freedom(unit(shift)) if abs(shift) > NOTHING else None
