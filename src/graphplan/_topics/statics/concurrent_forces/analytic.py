"""All the equations of equilibrium at once, as one linear system; and what its rank says of the supports."""

import math

import numpy as np
from numpy.typing import NDArray

from graphplan._geometry import cross, extent, long_side
from graphplan._solvers.rank import Freedom, freedom_of
from graphplan._topics.statics.concurrent_forces.model import ActingForce, System, bearing, flat

_UNBALANCED = 1e-7


def solved(system: System) -> tuple[dict[str, float], bool]:
    """The unknowns, and whether the supports would hold any other loads too."""
    count = len(system.axes)
    columns = [(one, way) for one in system.unknowns for way in ([np.array(one.way)] if one.way else np.eye(3)[:count])]
    loads = sum(one.size * _effect(system, one, np.array(one.way)) for one in system.forces if one.size)
    matrix = np.array([_effect(system, *column) for column in columns]).reshape(len(columns), np.size(loads)).T
    freedom = freedom_of(matrix)
    _refuse_unsound(system, freedom, np.asarray(loads), [force for force, _ in columns])
    sizes = iter(map(float, np.linalg.lstsq(matrix, -np.asarray(loads), rcond=None)[0]))
    values: dict[str, float] = {}
    for force in system.unknowns:
        values |= {force.name: next(sizes)} if force.way else _vector(force, [next(sizes) for _ in system.axes])
    return values, not len(freedom.motions)


def _effect(system: System, force: ActingForce, way: NDArray[np.float64]) -> NDArray[np.float64]:
    """What a unit of the force adds to each equation. Arms are in sizes of the system, to keep the rows alike."""
    rows = np.zeros((len(system.parts), 3 if system.outlines else len(system.axes)))
    for hold in force.holds:
        terms = way[: rows.shape[1]].astype(float)
        if system.outlines:
            arm = flat(system.points[hold.point]) - flat(system.points[system.outlines[hold.part][0]])
            terms[2] = cross(arm, complex(*way[:2])) / long_side(extent(map(flat, system.points.values())))
        rows[system.parts.index(hold.part)] += hold.sign * terms
    return rows.ravel()


def _refuse_unsound(system: System, freedom: Freedom, loads: NDArray[np.float64], columns: list[ActingForce]) -> None:
    unbalanced = (freedom.motions.T @ (freedom.motions @ loads)).reshape(len(system.parts), -1)
    shares = np.abs(unbalanced).max(axis=1) / system.largest_load
    if moving := [part for part, share in zip(system.parts, shares, strict=True) if share > _UNBALANCED]:
        raise system.place.error("concurrent.unstable_body" if system.outlines else "concurrent.unstable", names=moving)
    if len(freedom.stresses):
        names = dict.fromkeys(columns[index].name for index in freedom.redundant)
        raise system.place.error("concurrent.indeterminate", count=len(freedom.stresses), names=list(names))


def _vector(force: ActingForce, components: list[float]) -> dict[str, float]:
    size = math.hypot(*components)
    values = {force.name: size, **{force.component(axis): part for axis, part in zip("xyz", components, strict=False)}}
    if len(components) == 2:
        return values | {force.angle(): bearing(*components)}
    across = (math.hypot(*components[:axis], *components[axis + 1 :]) for axis in range(3))
    return values | {force.angle(axis): math.atan2(rest, components[axis]) for axis, rest in enumerate(across)}
