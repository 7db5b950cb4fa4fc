"""Integrates a particle's motion by the Runge–Kutta method, choosing the steps by halving."""

import bisect
import math
from collections.abc import Callable

import numpy as np

from graphplan._files.entries import LARGEST
from graphplan._files.errors import ProblemError
from graphplan._language.catalogue import Amount
from graphplan._methods.roots import root_between
from graphplan._topics.kinematics.point_motion.working.newton import VELOCITY, WORKS, Newton, State

_ORDER = 4
_TOLERANCE = 1e-10
_SMALLEST = 1e-6  # in m and m/s: errors are not measured against less
_MOST_TRIES = 6000
_FIRST_STEP = 1e-3  # s
_LATEST = 1e6  # s
_LAST_STEP = 1e-10  # of the time so far
_SETTLED = 1e-8  # of the greatest speed so far
_STOPPED = 1e-9  # of the same


class Flight:
    """The `times` and `states` of the steps so far. `arrival` is when the particle reaches its `until`."""

    def __init__(self, newton: Newton) -> None:
        self.newton = newton
        self.times = [0.0]
        self.states = [newton.start]
        self.arrival: float | None = None
        self._sizes = np.full(WORKS, _SMALLEST)  # the greatest displacement, speed and distance so far
        self._side = np.sign(self._gap(newton.start))  # of the goal, on which it is; 0 until it has left the goal

    def at(self, time: float) -> State:
        index = bisect.bisect(self.times, time) - 1
        start = self.times[index]
        state = self.states[index]
        if time != start:
            state = self._stepped(start, state, time - start)[0]
        if self.newton.has_dry_friction and abs(state[VELOCITY]) < _STOPPED * self._sizes[VELOCITY]:
            return _stopped(state)  # or rounding would decide which way friction acts at the instant of a stop
        return state

    def follow(self, end: float) -> None:
        """Up to `end`, and on to the goal if there is one."""
        span = _FIRST_STEP
        for _ in range(_MOST_TRIES):
            time = self.times[-1]
            if time >= end and not self._is_awaited:
                return
            if time >= end and self._has_settled():
                break
            if time > _LATEST or span < 1e-14 * (time or 1e-6) or self._sizes.max() > LARGEST:
                break
            stopping = self._time_to_stop()
            if stopping < _LAST_STEP * time:
                self._accept(time + stopping, _stopped(self.states[-1]))
                span = _FIRST_STEP * time
            else:
                span = self._try_step(min(span, stopping / 2), math.inf if self._is_awaited else end)
        raise self._given_up()

    @property
    def _is_awaited(self) -> bool:
        return self.newton.particle.until is not None and self.arrival is None

    def _try_step(self, span: float, end: float) -> float:
        """Takes it if it is exact enough, and gives the length for the next try."""
        time = self.times[-1]
        span = min(span, end - time)
        state, error = self._stepped(time, self.states[-1], span)
        sizes = np.maximum(self._sizes, abs(state[:WORKS]))
        # Forces that balance leave no trace in the motion, so their impulses are watched too.
        momentum = max(self.newton.particle.mass * sizes[VELOCITY], *map(abs, self.newton.impulses(state)))
        errors = [*abs(error[:WORKS]) / sizes, *np.abs(self.newton.impulses(error)) / momentum]
        excess = float(np.max(errors)) / _TOLERANCE
        if math.isnan(excess):
            return 0.1 * span
        if excess <= 1:
            self._sizes = sizes
            self._accept(end if span == end - time else time + span, state)
        growth = 0.8 * math.pow(excess + 1e-9, -1 / (_ORDER + 1))
        return span * min(max(growth, 0.1), 3)

    def _stepped(self, time: float, state: State, span: float) -> tuple[State, State]:
        """The state after two half steps, improved by Richardson's rule, and the error that the rule took out."""
        rate = self.newton.rate
        middle = runge_kutta(rate, time, state, span / 2)
        halves = runge_kutta(rate, time + span / 2, middle, span / 2)
        error = (halves - runge_kutta(rate, time, state, span)) / (2**_ORDER - 1)
        return halves + error, error

    def _has_settled(self) -> bool:
        """Whether it has crept to a standstill under forces that do not change with time."""
        time = self.times[-1]
        state = self.states[-1]
        slow = _SETTLED * self._sizes[VELOCITY]
        if not (self.newton.is_steady and time and abs(state[VELOCITY]) < slow):
            return False
        is_stopping = self.newton.has_dry_friction and state[VELOCITY]
        return not is_stopping and bool(abs(self.newton.acceleration(time, state)) * time < slow)

    def _time_to_stop(self) -> float:
        """Dry friction turns round at v = 0, so no step may go across that."""
        velocity = complex(self.states[-1][VELOCITY])
        if not (self.newton.has_dry_friction and velocity):
            return math.inf
        braking = -(self.newton.acceleration(self.times[-1], self.states[-1]) / velocity).real
        return 1 / braking if braking > 0 else math.inf

    def _accept(self, time: float, state: State) -> None:
        if self._is_awaited and self._side:
            self.arrival = self._arrival_by(time, state)
            if self.arrival is not None and self.arrival != time:
                time = self.arrival
                state = self.at(time)
        self._side = self._side or np.sign(self._gap(state))
        self.times.append(time)
        self.states.append(state)

    def _arrival_by(self, time: float, state: State) -> float | None:
        """When the goal is reached within the step that ends in this state, if it is."""
        start = self.times[-1]
        if self._gap(state) == 0:
            return time
        if self._side * self._gap(state) > 0:
            # A long step may go past the goal and come back, as a throw does near its top.
            if not self._approach(start, self.states[-1]) > 0 > self._approach(time, state):
                return None
            time = root_between(lambda when: self._approach(when, self.at(when)), start, time)
            if self._side * self._gap(self.at(time)) > 0:
                return None
        return root_between(lambda when: self._gap(self.at(when)), start, time)

    def _gap(self, state: State) -> float:
        goal = self.newton.particle.until
        return self.newton.variables(state)[goal.name] - goal.value if goal else 0.0

    def _approach(self, time: float, state: State) -> float:
        """Positive while it is nearing the goal."""
        soon = state + 1e-6 * time * self.newton.rate(time, state)
        return float(self._side * (self._gap(state) - self._gap(soon)))

    def _given_up(self) -> ProblemError:
        particle = self.newton.particle
        reached = Amount(self.times[-1], "s")
        if particle.until and self.arrival is None and self.times[-1]:
            return particle.until.place.error("motion.never", time=reached)
        return particle.place.error("motion.lost", time=reached)


def fly(newton: Newton, end: float) -> Flight:
    flight = Flight(newton)
    with np.errstate(all="ignore"):
        flight.follow(end)
    return flight


def runge_kutta(rate: Callable[[float, State], State], time: float, state: State, span: float) -> State:
    first = rate(time, state)
    second = rate(time + span / 2, state + span / 2 * first)
    third = rate(time + span / 2, state + span / 2 * second)
    fourth = rate(time + span, state + span * third)
    return state + span / 6 * (first + 2 * (second + third) + fourth)


def _stopped(state: State) -> State:
    stopped = state.copy()
    stopped[VELOCITY] = 0
    return stopped
