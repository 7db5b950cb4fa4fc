"""The equations of all the joints, solved at once; and what their rank says of the truss.

It starts from the joints' coordinates, and so has its own directions and its own sign of tension.
"""

import math

import numpy as np
from numpy.typing import NDArray

from graphplan._solvers.rank import freedom_of
from graphplan._topics.statics.truss.model import Truss

Matrix = NDArray[np.float64]


def analyse(truss: Truss) -> dict[str, float]:
    names = [*(bar.name for bar in truss.bars), *(force.name for force in truss.reactions)]
    matrix = _unit_forces(truss)
    _refuse_unsound(truss, matrix, names)
    loads = sum(_on_joint(truss, load.point, (load.size or 0.0) * load.way) for load in truss.loads)
    values = dict(zip(names, map(float, np.linalg.solve(matrix, -np.asarray(loads))), strict=True))
    for support in truss.supports:
        if support.type == "pin":
            values[f"R_{support.name}"] = math.hypot(*(values[one.name] for one in support.forces))
    forces = [values[bar.name] for bar in truss.bars]
    return values | {"S_max": max(forces), "S_min": min(forces)}


def _on_joint(truss: Truss, joint: str, force: complex) -> Matrix:
    """What a force adds to the equations: two for each joint, along x and along y."""
    column = np.zeros((len(truss.joints), 2))
    column[list(truss.joints).index(joint)] = force.real, force.imag
    return column.ravel()


def _unit_forces(truss: Truss) -> Matrix:
    """A column for each bar and each reaction. A bar in tension draws its two joints together."""
    columns = []
    for bar in truss.bars:
        first, second = bar.ends
        span = truss.joints[second] - truss.joints[first]
        columns.append((_on_joint(truss, first, span) - _on_joint(truss, second, span)) / abs(span))
    columns += [_on_joint(truss, force.point, force.way) for force in truss.reactions]
    return np.array(columns).T


def _refuse_unsound(truss: Truss, matrix: Matrix, names: list[str]) -> None:
    freedom = freedom_of(matrix)
    equations, unknowns = matrix.shape
    if len(freedom.motions):
        joints = list(truss.joints)
        moving = list(dict.fromkeys(joints[row // 2] for row in freedom.moving))
        key = "truss.too_few" if unknowns < equations else "truss.ill_placed"
        raise truss.place.error(key, names=moving, unknowns=unknowns, equations=equations)
    if len(freedom.stresses):
        raise truss.place.error(
            "truss.indeterminate",
            count=len(freedom.stresses),
            names=[names[column] for column in freedom.redundant],
            unknowns=unknowns,
            equations=equations,
        )
