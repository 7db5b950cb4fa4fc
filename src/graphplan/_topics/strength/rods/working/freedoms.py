"""The ways in which the body can move. Each has an equation of equilibrium."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from graphplan._geometry import cross, dot, unit
from graphplan._mechanics.loads import Couple, Force, LineLoad, Load
from graphplan._topics.strength.rods.model import Rod, System, size_of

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

    def of_load(self, load: Load) -> float:
        single = concentrated(load)
        if isinstance(single, Couple):
            return 0.0 if self.axis else single.sense * size_of(single)
        return size_of(single) * self.work(single.at, single.way)

    def reach(self, system: System) -> float:
        """How far it takes the farthest point."""
        return 1.0 if self.axis else max(abs(at - self.centre) for at in system.points.values()) or 1.0


def concentrated(load: Load) -> Force | Couple:
    """A line load gives way to its resultant Q."""
    if not isinstance(load, LineLoad):
        return load
    return Force(
        load.name.replace("line", "resultant"),
        load.symbol.replace("q", "Q"),
        at=(load.start + load.end) / 2,
        way=load.way,
        size=size_of(load) * abs(load.end - load.start),
    )


def freedoms_of(system: System) -> list[Freedom]:
    """A joint does not turn, and parallel rods have no say in a shift across them."""
    first = system.rods[0]
    turn = Freedom(centre=system.points[system.centre])
    if system.pivot:
        return [turn]
    along = -first.way if first.way.imag + NOTHING * first.way.real < 0 else first.way
    is_parallel = all(abs(cross(along, rod.way)) < NOTHING for rod in system.rods)
    shifts = [Freedom(along)] if is_parallel else [Freedom(1 + 0j), Freedom(1j)]
    return [*shifts, turn] if system.size else shifts


def basic_rods(system: System, freedoms: Sequence[Freedom]) -> tuple[Rod, ...]:
    """The first rods that would hold the body well by themselves, or none if it is unstable."""
    groups = list(itertools.combinations(system.rods, len(freedoms)))
    holds = [abs(np.linalg.det(_grips(system, freedoms, rods))) for rods in groups]
    enough = max(0.1 * max(holds, default=0.0), _FEEBLE)
    return next((rods for rods, hold in zip(groups, holds, strict=True) if hold >= enough), ())


def is_held(system: System, freedoms: Sequence[Freedom]) -> bool:
    """Whether the loads leave alone the movements that have no equation."""
    shifts = [one.axis for one in freedoms if one.axis]
    loose = [Freedom(1j * shifts[0])] if len(shifts) == 1 else []
    if len(shifts) == len(freedoms):
        loose.append(Freedom(centre=system.points[system.centre]))
    return not is_loaded(system, loose)


def is_loaded(system: System, freedoms: Sequence[Freedom]) -> bool:
    size = sum(size_of(concentrated(load)) for load in system.loads)
    works = (sum(map(one.of_load, system.loads)) / one.reach(system) for one in freedoms)
    return any(abs(work) > NOTHING * size for work in works)


def mechanism(system: System, freedoms: Sequence[Freedom], rigid: Sequence[Rod]) -> Freedom | None:
    """The one movement that these rods leave, if they leave only one."""
    grips = _grips(system, freedoms, rigid)
    shift = 0j
    turn = 0.0
    for index, one in enumerate(freedoms):
        share = (-1) ** index * float(np.linalg.det(np.delete(grips, index, axis=1)))
        shift += share * one.axis
        if not one.axis:
            turn = share / one.reach(system)
    if abs(turn) * (system.size or 1.0) > NOTHING:
        return Freedom(centre=system.points[system.centre] + 1j * shift / turn)
    return Freedom(unit(shift)) if abs(shift) > NOTHING else None


def _grips(system: System, freedoms: Sequence[Freedom], rods: Sequence[Rod]) -> NDArray[np.float64]:
    """How well each rod, in its row, resists each freedom: 1 at the most."""
    grips = [[one.of_rod(system, rod) / one.reach(system) for one in freedoms] for rod in rods]
    return np.array(grips).reshape(len(rods), len(freedoms))
