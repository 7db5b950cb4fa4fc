"""The method of joints, with the equations of all the joints solved at once; and what their rank says of the truss."""

import math

import numpy as np

from graphplan._solvers.rank import freedom_of
from graphplan._topics.statics.truss.model import Truss


def solved(truss: Truss) -> dict[str, float]:
    names = [*(bar.name for bar in truss.bars), *(force.name for force in truss.outer)]
    pulls = np.zeros((len(truss.joints), len(names)), dtype=complex)
    for row, joint in enumerate(truss.joints):
        for force, way in truss.pulls_at(joint):
            pulls[row, names.index(force.name)] = way
    count = len(names) - len(truss.loads)
    rows = np.vstack([pulls.real, pulls.imag])
    freedom = freedom_of(rows[:, :count])
    counts = {"unknowns": count, "equations": len(rows)}
    if len(freedom.motions):
        rows_moving = {row % len(truss.joints) for row in freedom.moving}
        moving = [joint for row, joint in enumerate(truss.joints) if row in rows_moving]
        raise truss.place.error("truss.too_few" if count < len(rows) else "truss.ill_placed", names=moving, **counts)
    if len(freedom.stresses):
        redundant = [names[column] for column in freedom.redundant]
        raise truss.place.error("truss.indeterminate", count=len(freedom.stresses), names=redundant, **counts)
    sizes = np.linalg.solve(rows[:, :count], -rows[:, count:] @ np.array([load.size for load in truss.loads]))
    values = dict(zip(names, map(float, sizes), strict=False))
    for pin in (support for support in truss.supports if support.type == "pin"):
        values[f"R_{pin.title}"] = math.hypot(*(values[one.name] for one in pin.reactions))
    forces = [values[bar.name] for bar in truss.bars]
    return values | {"S_max": max(forces), "S_min": min(forces)}
