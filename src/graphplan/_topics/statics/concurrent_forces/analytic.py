"""All the equations of equilibrium at once, as one linear system; and what its rank says of the supports."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from graphplan._solvers.rank import Freedom, freedom_of
from graphplan._topics.statics.concurrent_forces.model import NOTHING, ActingForce, System

Floats = NDArray[np.float64]
_UNBALANCED = 1e-7  # of the largest load


@dataclass(frozen=True)
class Analysis:
    """The system `is_rigid` if its supports would hold any other loads too."""

    values: dict[str, float]
    is_rigid: bool


def analyse(system: System) -> Analysis:
    columns = [(force, way) for force in system.unknowns for way in _ways(system, force)]
    loads = np.sum([one.size * _effect(system, one, *_ways(system, one)) for one in system.forces if one.size], axis=0)
    matrix = np.array([_effect(system, force, way) for force, way in columns]).reshape(len(columns), len(loads)).T
    freedom = freedom_of(matrix)
    _refuse_unsound(system, freedom, loads, [force for force, _ in columns])
    sizes = iter(map(float, np.linalg.lstsq(matrix, -loads, rcond=None)[0]))
    values: dict[str, float] = {}
    for force in system.unknowns:
        if force.way:
            values[force.name] = next(sizes)
        else:
            values |= _size_and_angles(force, [next(sizes) for _ in system.axes])
    return Analysis(values, is_rigid=not len(freedom.motions))


def _ways(system: System, force: ActingForce) -> list[Floats]:
    """Its unit vector; or, if its direction is unknown, those of the axes."""
    if not force.way:
        return list(np.eye(3)[: len(system.axes)])
    along = np.array(force.span or force.way, dtype=float)
    return [along / np.linalg.norm(along)]


def _effect(system: System, force: ActingForce, way: Floats) -> Floats:
    """What a unit of the force adds to each equation. Arms are in sizes of the system, to keep the rows alike."""
    rows = np.zeros((len(system.parts), 3 if system.outlines else len(system.axes)))
    for hold in force.holds:
        terms = way[: len(system.axes)]
        if system.outlines:
            size = np.ptp(list(system.points.values()), axis=0).max()
            arm = np.subtract(system.points[hold.point], system.points[system.outlines[hold.part][0]])
            terms = np.append(terms, np.cross(arm, way)[2] / size)
        rows[system.parts.index(hold.part)] += hold.sign * terms
    return rows.ravel()


def _refuse_unsound(system: System, freedom: Freedom, loads: Floats, columns: list[ActingForce]) -> None:
    unbalanced = (freedom.motions.T @ (freedom.motions @ loads)).reshape(len(system.parts), -1)
    shares = np.abs(unbalanced).max(axis=1) / system.largest_load
    if moving := [part for part, share in zip(system.parts, shares, strict=True) if share > _UNBALANCED]:
        raise system.place.error("concurrent.unstable_body" if system.outlines else "concurrent.unstable", names=moving)
    if len(freedom.stresses):
        names = dict.fromkeys(columns[index].name for index in freedom.redundant)
        raise system.place.error("concurrent.indeterminate", count=len(freedom.stresses), names=list(names))


def _size_and_angles(force: ActingForce, components: list[float]) -> dict[str, float]:
    values = {force.component(axis): part for axis, part in zip("xyz", components, strict=False)}
    values[force.name] = math.hypot(*components)
    for axis, along in enumerate(components):
        across = math.hypot(*components[:axis], *components[axis + 1 :])
        values[force.angle(axis)] = math.atan2(across, along)
    if len(components) == 2 and components[1] < -NOTHING * abs(components[0]):
        values[force.angle()] = math.tau - values[force.angle()]  # in a plane it is counted all the way round
    return values
