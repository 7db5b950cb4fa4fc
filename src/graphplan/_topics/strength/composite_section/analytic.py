"""The results from integrals round the whole outline, and from the eigenvalues of the tensor of inertia."""

import cmath
import math

from graphplan._solvers.sections import Section, results_of


def results(section: Section) -> dict[str, float]:
    found = results_of(section)
    found |= {f"{name}_mohr": found[name] for name in ("I_max", "I_min", "alpha_0")}
    found |= {f"i_{axis}": math.sqrt(found[f"I_{axis}"] / section.area) for axis in ("x", "y", "max", "min")}
    u = cmath.rect(1, section.principal_angle)
    v = 1j * u
    return found | {
        "W_x_top": section.inertia_x / section.reach(1j),
        "W_x_bottom": section.inertia_x / section.reach(-1j),
        "W_y_left": section.inertia_y / section.reach(-1),
        "W_y_right": section.inertia_y / section.reach(1),
        "W_u": found["I_max"] / max(section.reach(v), section.reach(-v)),
        "W_v": found["I_min"] / max(section.reach(u), section.reach(-u)),
    }
