"""The same results with no formula differentiated and nothing drawn."""

import math
from typing import Any

import numpy as np

from graphplan._solvers.laws import Jet, jet_of, value_of
from graphplan._topics.kinematics.point_motion.analytic.integration import Snapshot, integrate
from graphplan._topics.kinematics.point_motion.model import Circular, Coordinates, Motion, Particle

_CHORDS = 2**15
_AT_REST = 1e-9  # of the usual speed
_AT_REST_UNDER_FORCES = 1e-7  # the same, since an integration is less exact than a formula


def results(motion: Motion) -> list[dict[str, float]]:
    """For each instant. Whatever has no meaning then is left out."""
    if isinstance(motion.cause, Particle):
        snapshots, top_speed = integrate(motion.cause, motion.times, motion.end)
        return [_by_forces(motion.cause, one, _AT_REST_UNDER_FORCES * top_speed) for one in snapshots]
    resting = _AT_REST * _usual_speed(motion.cause, motion.start, motion.end)
    return [_by_laws(motion.cause, motion.start, time, resting) for time in motion.times]


def _by_laws(cause: Coordinates | Circular, start: float, time: float, resting: float) -> dict[str, float]:
    found = {"s": _distance(cause, start, time)}
    if isinstance(cause, Coordinates):
        jets = [jet_of(law, time) for law in cause.laws.values()]
    else:
        arc = jet_of(cause.law, time)
        place = (arc * (-1j / cause.radius)).through("exp") * (1j * cause.radius)  # the top, turned clockwise
        jets = [place.real, (place * -1j).real]
        found["arc"] = arc.value.real
    return found | _natural(*_vectors(jets), resting=resting)


def _vectors(coordinates: list[Jet]) -> Any:
    """The position, the velocity and the acceleration."""
    return np.array([(jet.value, jet.first, jet.second) for jet in coordinates]).real.T


def _chords(cause: Coordinates | Circular, times: Any) -> Any:
    """How far it is from each time's point to the next. On a circle that is measured along the arc."""
    laws = cause.laws.values() if isinstance(cause, Coordinates) else [cause.law]
    steps = [np.diff(np.broadcast_to(value_of(law, t=times), times.shape)) for law in laws]
    return np.sqrt(np.sum(np.square(steps), axis=0))


def _usual_speed(cause: Coordinates | Circular, start: float, end: float) -> float:
    """Leaving out any spike."""
    times = np.linspace(start, end, 1001)
    return float(np.quantile(_chords(cause, times) / np.diff(times), 0.95))


def _distance(cause: Coordinates | Circular, start: float, end: float) -> float:
    """From two inscribed polygons, extrapolated to chords of no length. A law may be steep at an end."""
    lengths = []
    for count in (_CHORDS // 2, _CHORDS):
        shares = np.sin(np.linspace(0, math.pi / 2, count + 1)) ** 2
        lengths.append(float(_chords(cause, start + (end - start) * shares).sum()))
    coarse, fine = lengths
    return fine + (fine - coarse) / 3


def _by_forces(particle: Particle, now: Snapshot, resting: float) -> dict[str, float]:
    """The whole work and impulse come from the theorems, as changes of energy and of momentum."""
    gain = particle.mass * (abs(now.velocity) ** 2 - abs(particle.velocity) ** 2) / 2
    impulse = particle.mass * (now.velocity - particle.velocity)
    found = {"t": now.time, "s": now.distance, "A": gain, "delta_T": gain, "Sx": impulse.real, "Sy": impulse.imag}
    for number, (work, own_impulse) in enumerate(zip(now.works, now.impulses, strict=True), 1):
        found |= {f"A_{number}": work, f"Sx_{number}": own_impulse.real, f"Sy_{number}": own_impulse.imag}
    vectors = (np.array([one.real, one.imag]) for one in (now.position, now.velocity, now.acceleration))
    return found | _natural(*vectors, resting=resting)


def _natural(*vectors: Any, resting: float) -> dict[str, float]:
    """From the position, the velocity and the acceleration. A speed up to `resting` is none."""
    position, velocity, acceleration = vectors
    speed = math.hypot(*velocity)
    found = {"v": speed, "a": math.hypot(*acceleration)}
    found |= _by_axis("{}", position) | _by_axis("v{}", velocity) | _by_axis("a{}", acceleration)
    if speed <= resting:
        return found | {"a_tau": found["a"], "a_n": 0.0}
    along = float(acceleration @ velocity) / speed
    turning = (acceleration - along * velocity / speed) / speed  # the rate of the unit tangent
    rate = math.hypot(*turning)
    found |= {"a_tau": along, "a_n": rate * speed}
    if rate and math.isfinite(radius := speed / rate):
        found |= {"rho": radius, **_by_axis("{}_C", position + radius * (turning / rate))}
    return found


def _by_axis(name: str, vector: Any) -> dict[str, float]:
    return {name.format(axis): float(value) for axis, value in zip("xyz", vector, strict=False)}
