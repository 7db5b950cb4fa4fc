"""The same results from one system of equations: nothing slips at any contact. No ratio or sign rule is used."""

import numpy as np

from graphplan._geometry import dot
from graphplan._topics.kinematics.instants import suffixes
from graphplan._topics.kinematics.laws.jets import Jet
from graphplan._topics.kinematics.wheel_train.model import Train


def results(train: Train) -> dict[str, float]:
    shares = _shares(train)
    pairs = zip(suffixes(len(train.times)), train.times, strict=True)
    return {name + suffix: value for suffix, time in pairs for name, value in _at(train, shares, time).items()}


def _velocity(train: Train, body: int, point: complex) -> complex:
    """Of a point of the body, if that moves at the rate 1."""
    if body in train.wheels:
        return 1j * (point - train.wheels[body].centre)
    slider = train.sliders[body]
    if not slider.pulley:
        return slider.direction
    centre, standing = slider.end + slider.pulley, slider.end + 2 * slider.pulley  # it rolls on the fixed strand
    return slider.direction * (point - standing) / (centre - standing)


def _shares(train: Train) -> dict[int, float]:
    """Each body's rate if the driver's is 1."""
    bodies = [*train.wheels, *train.sliders]
    matrix, right = np.zeros((len(bodies), len(bodies))), np.eye(len(bodies))[-1]
    for row, joint in enumerate(train.joints):
        for sign, body, contact in zip((1, -1), joint.listed.bodies, joint.contacts, strict=True):
            matrix[row, bodies.index(body)] = sign * dot(_velocity(train, body, contact), joint.along)
    matrix[-1, bodies.index(train.drive.body)] = 1
    return dict(zip(bodies, np.linalg.lstsq(matrix, right, rcond=1e-300)[0].tolist(), strict=True))


def _at(train: Train, shares: dict[int, float], time: float) -> dict[str, float]:
    law, found = train.drive.law, dict[str, float]()
    jet = law.jet(time)
    driver = Jet(0.0, jet.value, jet.first) if train.drive.is_speed else Jet(0.0, jet.first, jet.second)
    for body, share in shares.items():
        travel, speed, growth = ("phi", "omega", "epsilon") if body in train.wheels else ("s", "v", "a")
        found |= {f"{speed}_{body}": share * driver.first.real, f"{growth}_{body}": share * driver.second.real}
        if train.has_travels:
            found[f"{travel}_{body}"] = share * (jet.value.real - float(law.values(0.0)))
    for body, load in train.sliders.items():
        if load.pulley:
            spin = ((_velocity(train, body, load.end) - load.direction) / (-1j * load.pulley)).real
            found |= {f"omega_{body}": spin * found[f"v_{body}"], f"epsilon_{body}": spin * found[f"a_{body}"]}
    for joint in train.joints:
        first, second = joint.listed.bodies
        if second in train.wheels:
            rim = abs(_velocity(train, second, joint.contacts[1]) * shares[second] * driver.first)
            found[f"v_{min(first, second)}_{max(first, second)}"] = rim
    for name, point in train.points.items():
        place = (driver * (1j * shares[point.wheel])).through("exp") * point.radius  # it starts on the x axis
        found |= {f"v_{name}": abs(place.first), f"a_{name}": abs(place.second)}
        found |= {f"a_tau_{name}": place.second.imag, f"a_n_{name}": -place.second.real}
    return {name: float(value) for name, value in found.items()}
