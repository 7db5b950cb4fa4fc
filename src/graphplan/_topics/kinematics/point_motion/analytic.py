"""The same results with no formula differentiated and nothing drawn."""

import math
from typing import Any

import numpy as np

from graphplan._topics.kinematics.instants import suffixes
from graphplan._topics.kinematics.point_motion.flight import Flight, Method, Rate, State
from graphplan._topics.kinematics.point_motion.model import Coordinates, Motion
from graphplan._topics.kinematics.point_motion.particle import Particle

_CHORDS = 2**15
_SUBSTEPS = (2, 4, 6)


def results(motion: Motion, resting: float) -> dict[str, float]:
    """A speed up to `resting` is none. Whatever has no meaning at an instant is left out."""
    if isinstance(motion.cause, Particle):
        found = _by_forces(motion, motion.cause, resting)
    else:
        found = [_by_laws(motion, motion.cause, time, resting) for time in motion.times]
    pairs = zip(suffixes(len(found)), found, strict=True)
    return {name + suffix: value for suffix, values in pairs for name, value in values.items()}


def _by_laws(motion: Motion, laws: Coordinates, time: float, resting: float) -> dict[str, float]:
    jets = [law.jet(time) for law in laws.laws.values()]
    coarse, fine = (laws.length(motion.start, time, chords) for chords in (_CHORDS // 2, _CHORDS))
    found = _natural(*np.array([(jet.value, jet.first, jet.second) for jet in jets]).real.T, resting=resting)
    found |= {"arc": laws.circular.law.jet(time).value.real} if laws.circular else {}
    return found | {"s": fine + (fine - coarse) / 3}


def _by_forces(motion: Motion, particle: Particle, resting: float) -> list[dict[str, float]]:
    """Work and impulse come from the theorems, as changes of energy and of momentum."""
    flight, found = Flight(particle, Method(_extrapolated, 2 * len(_SUBSTEPS)), motion.end), []
    for time in (*motion.times, *([] if flight.arrival is None else [flight.arrival])):
        state = flight.at(time)
        position, velocity, force = flight.motion(time, state)
        gain = particle.mass * (abs(velocity) ** 2 - abs(particle.velocity) ** 2) / 2
        impulse = particle.mass * (velocity - particle.velocity)
        theorems = {"A": gain, "delta_T": gain, "Sx": impulse.real, "Sy": impulse.imag}
        vectors = (np.array([one.real, one.imag]) for one in (position, velocity, force / particle.mass))
        natural = _natural(*vectors, resting=resting)
        found.append(natural | theorems | {"t": time, "s": float(state[2].real)})
    return found


def _natural(*vectors: Any, resting: float) -> dict[str, float]:
    """From the position, the velocity and the acceleration."""
    position, velocity, acceleration = vectors
    speed, size = math.hypot(*velocity), math.hypot(*acceleration)
    found = {"v": speed, "a": size}
    for name, vector in zip(("{}", "v{}", "a{}"), vectors, strict=True):
        found |= _by_axis(name, vector)
    if speed <= resting:
        return found | {"a_tau": size, "a_n": 0.0}
    along = float(acceleration @ velocity) / speed
    turning = (acceleration - along * velocity / speed) / speed  # the rate of the unit tangent
    rate = math.hypot(*turning)
    found |= {"a_tau": along, "a_n": rate * speed}
    if rate and math.isfinite(radius := speed / rate):
        found |= {"rho": radius, **_by_axis("{}_C", position + radius * (turning / rate))}
    return found


def _by_axis(name: str, vector: Any) -> dict[str, float]:
    return {name.format(axis): float(value) for axis, value in zip("xyz", vector, strict=False)}


def _extrapolated(rate: Rate, time: float, state: State, span: float) -> State:
    """Gragg's smoothed midpoint rule, extrapolated to substeps of no length."""
    first = rate(time, state)
    row: list[State] = []
    for level, count in enumerate(_SUBSTEPS):
        small = span / count
        before, now = state, state + small * first
        for index in range(1, count):
            before, now = now, before + 2 * small * rate(time + index * small, now)
        better = [(before + now + small * rate(time + span, now)) / 2]
        for depth, older in enumerate(row, 1):
            better.append(better[-1] + (better[-1] - older) / ((count / _SUBSTEPS[level - depth]) ** 2 - 1))
        row = better
    return row[-1]
