"""Integrates a particle's motion with any one-step method, choosing the steps by halving."""

import bisect
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphplan._files.entries import LARGEST
from graphplan._language.catalogue import Amount
from graphplan._topics.kinematics.point_motion.particle import Particle

# Displacement, velocity and distance, then the work of each force, then the impulse of each.
State = Any
Rate = Callable[[float, State], State]

_TOLERANCE = 1e-10
_SMALLEST = 1e-6  # in m and m/s: errors are not measured against less
_MOST_TRIES = 6000
_LATEST = 1e6  # s
_LAST_STEP = 1e-10  # of the time so far
_NIL = 1e-12
_SETTLED = 1e-8  # of the greatest speed so far


@dataclass(frozen=True)
class Method:
    step: Callable[[Rate, float, State, float], State]
    order: int


class Flight:
    """From t = 0 to `end`, and on to the particle's `until`, whose time is `arrival`."""

    def __init__(self, particle: Particle, method: Method, end: float) -> None:
        self.particle, self.method = particle, method
        self.times = [0.0]
        self.states = [np.array([0, particle.velocity, 0, *[0] * 2 * len(particle.forces)], dtype=complex)]
        self.arrival: float | None = None
        self._widest = self._gap(0.0, self.states[0])  # the farthest from the goal so far, with its sign
        self._is_steady = all("t" not in law.node.variables for force in particle.forces for law in force.values())
        with np.errstate(all="ignore"):
            self._march(end)

    def at(self, time: float) -> State:
        index = bisect.bisect(self.times, time) - 1
        start, state = self.times[index], self.states[index]
        return state if time == start else self._stepped(start, state, time - start)[0]

    def motion(self, time: float, state: State) -> tuple[complex, complex, complex]:
        """Position, velocity and the resultant force."""
        position, velocity = self.particle.position + complex(state[0]), complex(state[1])
        return position, velocity, complex(self._rate(time, state)[1]) * self.particle.mass

    def _rate(self, time: float, state: State) -> State:
        particle, velocity = self.particle, complex(state[1])
        try:
            forces = particle.pushes(time, particle.position + complex(state[0]), velocity)
            resultant = sum(forces) if velocity or abs(sum(forces)) > _NIL * sum(map(abs, forces)) else 0
            powers = [(force * velocity.conjugate()).real for force in forces]
            return np.array([velocity, resultant / particle.mass, abs(velocity), *powers, *forces])
        except (ArithmeticError, ValueError):
            return np.full_like(state, np.nan)

    def _stepped(self, time: float, state: State, span: float) -> tuple[State, State]:
        """The state after two half steps, improved by Richardson's rule, and the error that the rule took out."""
        step, rate = self.method.step, self._rate
        halves = step(rate, time + span / 2, step(rate, time, state, span / 2), span / 2)
        error = (halves - step(rate, time, state, span)) / (2**self.method.order - 1)
        return halves + error, error

    def _march(self, end: float) -> None:
        span, sizes = 1e-3, np.full(3, _SMALLEST)
        for _ in range(_MOST_TRIES):
            time, awaited = self.times[-1], self.particle.until is not None and self.arrival is None
            if time >= end and not awaited:
                return
            if awaited and time >= end and self._has_settled(sizes[1]):
                break
            if time > _LATEST or span < 1e-14 * (time or 1e-6) or sizes.max() > LARGEST:
                break
            stopping = self._time_to_stop(time, self.states[-1])
            if stopping < _LAST_STEP * time:
                self._stop(time + stopping, awaited=awaited)
                span = 1e-3 * time
                continue
            span = min(span, stopping / 2, math.inf if awaited else end - time)
            state, error = self._stepped(time, self.states[-1], span)
            excess = float(np.max(abs(error[:3]) / np.maximum(sizes, abs(state[:3])))) / _TOLERANCE
            if excess <= 1:
                sizes = np.maximum(sizes, abs(state[:3]))
                self._accept(end if span == end - time else time + span, state, awaited=awaited)
            span *= min(max(0.8 * (excess + 1e-9) ** (-1 / (self.method.order + 1)), 0.1), 3) if excess >= 0 else 0.1
        reached = Amount(self.times[-1], "s")
        if self.particle.until and self.arrival is None and self.times[-1]:
            raise self.particle.until.place.error("motion.never", time=reached)
        raise self.particle.place.error("motion.lost", time=reached)

    def _has_settled(self, top_speed: float) -> bool:
        """Whether it has crept to a standstill under forces that do not change with time."""
        time, state = self.times[-1], self.states[-1]
        if not (self._is_steady and time and abs(state[1]) < _SETTLED * top_speed):
            return False
        is_stopping = self.particle.has_dry_friction and state[1]
        return not is_stopping and bool(abs(self._rate(time, state)[1]) * time < _SETTLED * top_speed)

    def _gap(self, time: float, state: State) -> float:
        goal = self.particle.until
        known = self.particle.variables(time, self.particle.position + complex(state[0]), complex(state[1]))
        return known[goal.name] - goal.value if goal else 0.0

    def _time_to_stop(self, time: float, state: State) -> float:
        """Dry friction turns round at v = 0, so no step may go across that."""
        velocity = complex(state[1])
        if not (self.particle.has_dry_friction and velocity):
            return math.inf
        braking = -(complex(self._rate(time, state)[1]) / velocity).real
        return 1 / braking if braking > 0 else math.inf

    def _stop(self, time: float, *, awaited: bool) -> None:
        state = self.states[-1].copy()
        state[1] = 0
        self._accept(time, state, awaited=awaited)

    def _accept(self, time: float, state: State, *, awaited: bool) -> None:
        gap = self._gap(time, state)
        if awaited and self._widest and gap / self._widest <= 0:
            time, state = self._just_before_goal(time) if gap else (time, state)
            self.arrival = time
        self._widest = max(self._widest, gap, key=abs)
        self.times.append(time)
        self.states.append(state)

    def _just_before_goal(self, late: float) -> tuple[float, State]:
        early = self.times[-1]
        for _ in range(50):
            middle = (early + late) / 2
            early, late = (middle, late) if self._gap(middle, self.at(middle)) / self._widest > 0 else (early, middle)
        return early, self.at(early)
