"""What follows from the unknowns: whole reactions, and the friction that each contact needs."""

import math
from collections.abc import Mapping

from graphplan._topics.statics.plane_forces.analytic.frame import inner_forces
from graphplan._topics.statics.plane_forces.analytic.limits import unknowns_of
from graphplan._topics.statics.plane_forces.analytic.position import positioned
from graphplan._topics.statics.plane_forces.model.frame import frame_of
from graphplan._topics.statics.plane_forces.model.structure import LEAST_FRICTION, Structure


def analyse(structure: Structure) -> dict[str, float]:
    """Every result that the worksheet may have, and a few that it may not need."""
    structure = positioned(structure)
    unknowns = unknowns_of(structure)
    found = reactions(structure, unknowns)
    if structure.seek:
        found[structure.seek.step] = structure.seek.value
    if structure.sought:
        # With no other bound, a worksheet that finds one is wrong.
        found.setdefault(structure.other_bound, found[structure.sought[0].step])
    if structure.moment_side:
        found |= inner_forces(frame_of(structure), unknowns)
    return found


def reactions(structure: Structure, unknowns: Mapping[str, float]) -> dict[str, float]:
    """Friction is given by its size, since the drawing shows it the way that it acts."""
    found = dict(unknowns)
    needed = [0.0]
    for support in structure.supports:
        found |= {part.step: abs(unknowns[part.step]) for part in support.resisting}
        if support.components:
            found[f"R_{support.name}"] = math.hypot(*(unknowns[part.step] for part in support.components))
        normal = unknowns[support.parts[0].step]
        if support.is_rough and normal > 0:
            found[f"f_{support.name}"] = found[support.parts[-1].step] / normal
            if support.rolling:
                found[f"delta_{support.name}"] = found[support.parts[1].step] / normal
            if support.friction is None:
                needed.append(found[f"f_{support.name}"])
    found.setdefault(LEAST_FRICTION, max(needed))
    return found
