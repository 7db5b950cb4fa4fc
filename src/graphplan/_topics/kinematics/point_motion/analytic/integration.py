"""A particle's motion by scipy's Dormand–Prince method of order 8.

The motion is cut into stretches within which every force is smooth: the point is either held at rest, or keeps
roughly to one heading. Friction turns round only between two stretches.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphplan._geometry import dot
from graphplan._language.catalogue import Amount
from graphplan._language.units import in_si
from graphplan._solvers.laws import value_of
from graphplan._solvers.roots import least_between, root_between
from graphplan._topics.kinematics.point_motion.model import Particle

# A complex array: position, velocity and distance, then each force's work and each one's impulse per unit of mass.
State = Any
_LATEST = 2e6  # s
_MOST_STEPS = 20_000
_LOOKS = 8  # within a step, for its end or for the goal
_STOPPED = 1e-9  # of the greatest speed so far
_SLIGHT = 1e-12  # m/s², and as a share of friction: less than this does not move a point at rest


@dataclass(frozen=True)
class Snapshot:
    """`works` and `impulses` are those of each force since t = 0."""

    time: float
    position: complex
    velocity: complex
    acceleration: complex
    distance: float
    works: Sequence[float]
    impulses: Sequence[complex]


@dataclass(frozen=True)
class _Step:
    """One step of the integration, with the state at any time within it."""

    start: float
    end: float
    state_at: Callable[[float], State]
    top_speed: float  # so far


@dataclass(frozen=True)
class _Stretch:
    """The point moves within 60° of the unit vector `heading`, or is held at rest if that is 0."""

    particle: Particle
    heading: complex

    def rate(self, time: float, state: State) -> State:
        velocity = complex(state[1])
        pushes, alongs = _per_unit_mass(self.particle, time, state)
        if not self.heading:  # friction gives just what it takes
            way = sum(pushes) / -sum(alongs) if sum(alongs) < 0 else 0j
        elif velocity:  # a trial step past a stop must not turn friction round
            way = velocity / math.copysign(abs(velocity), dot(velocity, self.heading))
        else:
            way = self.heading
        forces = [push + along * way for push, along in zip(pushes, alongs, strict=True)]
        acceleration = sum(forces) if self.heading else 0j
        powers = [dot(force, velocity) for force in forces]
        return np.array([velocity, acceleration, dot(velocity, way), *powers, *forces], dtype=complex)

    def margin(self, time: float, state: State) -> float:
        """Negative once the stretch is over."""
        if self.heading:
            velocity = complex(state[1])
            return dot(velocity, self.heading) - abs(velocity) / 2
        pushes, alongs = _per_unit_mass(self.particle, time, state)
        return max(-sum(alongs), 0.0) * (1 + _SLIGHT) + _SLIGHT - abs(sum(pushes))


def integrate(particle: Particle, times: Sequence[float], end: float) -> tuple[list[Snapshot], float]:
    """The particle at each time and then at its goal, if it has one; and its greatest speed up to `end` or the goal."""
    found: dict[float, Snapshot] = {}
    arrival: Snapshot | None = None
    side = 0.0  # of the goal, on which it is; 0 until it has left the goal
    with np.errstate(all="ignore"):
        for step in _steps(particle, end):
            found |= {time: _snapshot(particle, step, time) for time in times if step.start <= time <= step.end}
            if particle.until and not arrival:
                side, time = _look_for_goal(particle, step, side)
                arrival = None if time is None else _snapshot(particle, step, time)
            if step.end >= end and (arrival or not particle.until):
                break
    snapshots = [found[time] for time in times]
    return [*snapshots, arrival] if arrival else snapshots, step.top_speed


def _steps(particle: Particle, end: float) -> Iterator[_Step]:
    """One after another, for as long as they are asked for."""
    from scipy.integrate import DOP853

    time = 0.0
    state = np.zeros(3 + 2 * len(particle.forces), dtype=complex)
    state[:2] = particle.position, particle.velocity
    top_speed = abs(particle.velocity)
    solver = None
    for _ in range(_MOST_STEPS):
        if solver is None or solver.status == "finished":
            stretch = _stretch_from(particle, time, state)
            # A force need have no value past the end, so a step stops there.
            bound = end if time < end else _LATEST
            solver = DOP853(stretch.rate, time, state, bound, rtol=1e-11, atol=1e-13, max_step=_longest(time, end))
        if time >= _LATEST or not np.all(np.isfinite(solver.f)) or solver.step():
            break
        state_at = solver.dense_output()
        over = _end_of(stretch, state_at, time, solver.t)
        start = time
        time = solver.t if over is None else over
        top_speed = max(top_speed, *abs(state_at(np.linspace(start, time, _LOOKS))[1]))
        step = _Step(start, time, state_at, top_speed)
        yield step
        state = _settled(step, time)
        if over is None:
            solver.max_step = _longest(time, end)
        else:
            solver = None
    raise particle.place.error("motion.lost", time=Amount(time, "s"))


def _longest(time: float, end: float) -> float:
    """Of a step. Where nothing moves yet, or all is a polynomial, its error would not keep it from missing an event."""
    return max(end / 40, time / 4, 1e-3)


def _stretch_from(particle: Particle, time: float, state: State) -> _Stretch:
    velocity = complex(state[1])
    if velocity:
        return _Stretch(particle, velocity / abs(velocity))
    held = _Stretch(particle, 0j)
    if not held.margin(time, state) < 0:
        return held
    push = sum(_per_unit_mass(particle, time, state)[0])
    return _Stretch(particle, push / abs(push))


def _end_of(stretch: _Stretch, state_at: Callable[[float], State], start: float, end: float) -> float | None:
    """The first time within a step at which its stretch is over, if there is one."""

    def margin(time: float) -> float:
        return stretch.margin(time, state_at(time))

    early = start
    for late in np.linspace(start, end, _LOOKS + 1)[1:].tolist():
        if margin(late) < 0:
            return _first_negative(margin, early, late)
        early = late
    return None


def _first_negative(function: Callable[[float], float], early: float, late: float) -> float:
    """Just past its root. It is negative at `late`, and at `early` it is positive or only starts to grow from 0."""
    nearer = (early + (late - early) / 2**halvings for halvings in range(1, 40))
    positive = next((time for time in itertools.chain([early], nearer) if function(time) > 0), None)
    if positive is None:
        return late
    time = root_between(function, positive, late)
    nudge = math.ulp(late)
    while function(time) >= 0:
        time = min(time + nudge, late)
        nudge *= 2
    return time


def _look_for_goal(particle: Particle, step: _Step, side: float) -> tuple[float, float | None]:
    """The side of the goal that the particle is on, and when it reaches the goal within this step, if it does."""
    goal = particle.until
    assert goal

    def gap(time: float) -> float:
        return _variables(particle, _settled(step, time))[goal.name] - goal.value

    looks = np.linspace(step.start, step.end, _LOOKS + 1).tolist()
    for early, late in itertools.pairwise(looks):
        side = side or float(np.sign(gap(early)))
        if not side:
            continue
        if side * gap(late) > 0 and _turns_back(gap, side, early, late):
            late = least_between(gap if side > 0 else lambda time: -gap(time), early, late)
        if side * gap(late) <= 0:
            return side, root_between(gap, early, late)
    return side, None


def _turns_back(gap: Callable[[float], float], side: float, early: float, late: float) -> bool:
    """Whether it is nearing the goal at one time and leaving it at the other."""
    little = 1e-4 * (late - early)
    return side * gap(early + little) < side * gap(early) and side * gap(late - little) < side * gap(late)


def _settled(step: _Step, time: float) -> State:
    """The state, with a speed that is only a rounding error taken as none."""
    state = step.state_at(time)
    if abs(state[1]) < _STOPPED * step.top_speed:
        state[1] = 0
    return state


def _snapshot(particle: Particle, step: _Step, time: float) -> Snapshot:
    state = _settled(step, time)
    works, impulses = np.split(state[3:] * particle.mass, 2)
    return Snapshot(
        time,
        position=complex(state[0]),
        velocity=complex(state[1]),
        acceleration=complex(_stretch_from(particle, time, state).rate(time, state)[1]),
        distance=float(state[2].real),
        works=works.real.tolist(),
        impulses=impulses.tolist(),
    )


def _variables(particle: Particle, state: State) -> dict[str, float]:
    """In SI."""
    position, velocity = state[:2]
    signed = {"x": velocity.real, "y": velocity.imag}
    speed = signed.get(particle.axis, abs(velocity))
    return {"x": position.real, "y": position.imag, "vx": velocity.real, "vy": velocity.imag, "v": speed}


def _per_unit_mass(particle: Particle, time: float, state: State) -> tuple[list[complex], list[float]]:
    """Each force's part in fixed axes, and its part along the velocity."""
    length = in_si(particle.length_unit)[1]
    shown = {name: value / length for name, value in _variables(particle, state).items()}
    unsigned = shown | {"v": abs(shown["v"])}
    pushes = []
    alongs = []
    for force in particle.forces:
        x, y = (value_of(force[axis], t=time, **shown) if axis in force else 0.0 for axis in "xy")
        along = value_of(force["along"], t=time, **unsigned) if "along" in force else 0.0
        pushes.append(complex(x, y) / particle.mass)
        alongs.append(float(along) / particle.mass)
    return pushes, alongs
