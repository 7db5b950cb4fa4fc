"""The whole motion as samples, for the path and the graphs."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphplan._language.units import in_si
from graphplan._topics.kinematics.instants import NOISE
from graphplan._topics.kinematics.laws.tree import at_times
from graphplan._topics.kinematics.point_motion.flight import Flight, Method, Rate, State
from graphplan._topics.kinematics.point_motion.model import Coordinates, Motion, chords_of

_SAMPLES = 1200
_FLOWN = 200
_PANELS = 4096
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True)
class Track:
    """Arrays in SI. Velocities and accelerations may be NaN at an end, as for x = √t.

    In space, the positions are as they are drawn, and each velocity and its acceleration are in their own plane.
    """

    times: Any
    positions: Any
    velocities: Any
    accelerations: Any
    distances: Any
    coordinates: Mapping[str, Any]

    def natural(self) -> tuple[Any, Any]:
        """Tangential and normal accelerations; NaN at rest."""
        with np.errstate(all="ignore"):
            is_moving = abs(self.velocities) > NOISE * usual(self.velocities)
            turned = np.where(is_moving, self.accelerations * abs(self.velocities) / self.velocities, np.nan * 1j)
        return turned.real, abs(turned.imag)


def usual(values: Any) -> float:
    """How large they get, leaving out any spike."""
    sizes = np.sort(abs(values[np.isfinite(values)]))
    return float(sizes[int(0.95 * len(sizes))]) if len(sizes) else 0.0


def _rates(laws: Coordinates, order: int, times: Any) -> Any:
    """The first or the second derivatives; the last index is the axis."""
    formulas = [
        law.formula.derivative if order == 1 else law.formula.derivative.derivative for law in laws.laws.values()
    ]
    rates = np.stack([at_times(one.node, times) for one in formulas], axis=-1) * in_si(laws.laws["x"].unit)[1]
    return np.where(np.isfinite(rates), rates, np.nan)


def track_of_laws(motion: Motion, laws: Coordinates) -> Track:
    times, ways = np.linspace(motion.start, motion.end, _SAMPLES + 1), np.array(list(laws.ways.values()))
    points, first, second = laws.points(times), _rates(laws, 1, times), _rates(laws, 2, times)
    with np.errstate(all="ignore"):
        vectors = _in_their_own_plane(first, second) if "z" in laws.ways else (first @ ways, second @ ways)
    distances = np.concatenate([[0], np.cumsum(chords_of(points))])
    return Track(times, points @ ways, *vectors, distances, dict(zip(laws.ways, points.T, strict=True)))


def _in_their_own_plane(velocities: Any, accelerations: Any) -> tuple[Any, Any]:
    speeds, sizes = np.linalg.norm(velocities, axis=-1), np.linalg.norm(accelerations, axis=-1)
    across = np.linalg.norm(np.cross(velocities, accelerations), axis=-1)
    return speeds + 0j, np.where(
        speeds > 0, (np.sum(velocities * accelerations, axis=-1) + 1j * across) / speeds, sizes
    )


def distance(motion: Motion, laws: Coordinates, time: float) -> float:
    """The integral of the speed by Gauss's rule. A law may be steep at the start, so there the panels are short."""
    shares = np.unique(np.concatenate([np.geomspace(1e-12, 1e-2, 500), np.linspace(0, 1, _PANELS + 1)[1:]]))
    edges = motion.start + (time - motion.start) * shares
    times = edges[:-1, None] + np.diff(edges)[:, None] * _GAUSS
    speeds = np.linalg.norm(_rates(laws, 1, times), axis=-1)
    sliver = chords_of(laws.points(np.array([motion.start, edges[0]])))[0]
    return float(sliver + np.nan_to_num(speeds).mean(axis=1) @ np.diff(edges))


def _runge_kutta(rate: Rate, time: float, state: State, span: float) -> State:
    first = rate(time, state)
    second = rate(time + span / 2, state + span / 2 * first)
    third = rate(time + span / 2, state + span / 2 * second)
    return state + span / 6 * (first + 2 * (second + third) + rate(time + span, state + span * third))


RUNGE_KUTTA = Method(_runge_kutta, 4)


def track_of_flight(flight: Flight, end: float) -> Track:
    """At the steps of the integration, and between them where they are long."""
    times = [0.0]
    for time in (*(time for time in flight.times[1:] if time < end), end):
        times += np.linspace(times[-1], time, int((time - times[-1]) / end * _FLOWN) + 2)[1:].tolist()
    states = [flight.at(time) for time in times]
    positions, velocities, forces = np.array([flight.motion(*pair) for pair in zip(times, states, strict=True)]).T
    distances, coordinates = np.array(states)[:, 2].real, {"x": positions.real, "y": positions.imag}
    return Track(np.array(times), positions, velocities, forces / flight.particle.mass, distances, coordinates)
