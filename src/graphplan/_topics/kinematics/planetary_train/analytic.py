"""The same speeds with nothing drawn: at each pitch point the two wheels have one velocity."""

import math

import numpy as np

from graphplan._mechanics.gear_trains import Train, coded
from graphplan._solvers.gear_trains import freedoms, signed_radii, size_values, speed_values, train_values
from graphplan._topics.kinematics.planetary_train.model import Bevel

_ALONG = np.array([-1.0, 0.0, 0.0])  # the central axis
_OUTWARD = np.array([0.0, 1.0, 0.0])  # the planet's pin


def values_of(model: Train | Bevel) -> dict[str, float]:
    return _bevel_values(model) if isinstance(model, Bevel) else train_values(model)


def _bevel_values(bevel: Bevel) -> dict[str, float]:
    """The unknowns are the central links' speeds and, last, the planet's about its pin."""
    train = bevel.train
    radii = signed_radii(train)
    links = [*bevel.cones, bevel.carrier]
    rolling = np.zeros((len(bevel.cones), len(links) + 1))
    for index, cone in enumerate(bevel.cones.values()):
        point = radii[cone.wheel.name] * _OUTWARD - cone.side * radii[cone.planet.name] * _ALONG
        rolling[index, [index, -2, -1]] = np.cross([_ALONG, -_ALONG, -_OUTWARD], point / np.linalg.norm(point))[:, 2]
    given = np.eye(len(links) + 1)[[links.index(link) for link in train.speeds]]
    known = [0.0] * len(bevel.cones) + list(train.speeds.values())
    *central, spin = np.linalg.solve(np.vstack([rolling, given]), known).tolist()
    speeds = dict(zip(links, central, strict=True))
    speeds |= dict.fromkeys(train.members[bevel.planet], math.hypot(speeds[bevel.carrier], spin))
    moving = [link not in train.fixed for link in (*links, bevel.planet)]
    return {
        **size_values(train, radii),
        **speed_values(train, speeds),
        f"omega_{coded(bevel.planet, bevel.carrier)}": spin,
        "W": freedoms(rolling[:, moving]),
    }
