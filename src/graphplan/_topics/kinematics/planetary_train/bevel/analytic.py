"""The same speeds with nothing drawn: at each pitch point the two wheels have one velocity."""

import math

import numpy as np

from graphplan._topics.kinematics.planetary_train.bevel.model import Bevel
from graphplan._topics.kinematics.planetary_train.names import coded


def bevel_values(bevel: Bevel) -> dict[str, float]:
    """The unknowns are the central links' speeds and, last, the planet's about its pin."""
    train, links = bevel.train, [*bevel.cones, bevel.carrier]
    along, outward = np.array([-1.0, 0, 0]), np.array([0, 1.0, 0])
    rows = np.zeros((len(links) + 1, len(links) + 1))
    for index, cone in enumerate(bevel.cones.values()):
        point = np.array([cone.pitch_point.real, cone.pitch_point.imag, 0]) / abs(cone.pitch_point)
        rows[index, [index, -2, -1]] = np.cross([along, -along, -outward], point)[:, 2]
    for row, link in zip(rows[-2:], train.speeds, strict=True):
        row[links.index(link)] = 1
    *central, spin = np.linalg.solve(rows, [*[0.0] * len(bevel.cones), *train.speeds.values()]).tolist()
    speeds = dict(zip(links, central, strict=True))
    speeds |= dict.fromkeys(train.members[bevel.planet], math.hypot(speeds[bevel.carrier], spin))
    values = {f"{letter}_{coded(member)}": speed for member, speed in speeds.items() for letter in ("omega", "n")}
    values[f"omega_{coded(bevel.planet, bevel.carrier)}"] = spin
    return values | ({"i": speeds[train.input] / speeds[train.output]} if speeds.get(train.output) else {})
