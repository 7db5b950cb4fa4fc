"""Newton's second law for a particle: the rate at which its state changes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from graphplan._language.units import in_si
from graphplan._mechanics.laws import Law
from graphplan._methods.motion.algebra import tidied
from graphplan._methods.motion.values import Evaluator, evaluator
from graphplan._topics.kinematics.point_motion.model import Particle

# A complex array: the displacement, the velocity and the distance, then each force's work, then each one's impulse.
State = Any
DISPLACEMENT, VELOCITY, DISTANCE, WORKS = range(4)
_BALANCED = 1e-12  # of the forces' sizes


@dataclass(frozen=True)
class Newton:
    particle: Particle

    @property
    def start(self) -> State:
        state = np.zeros(WORKS + 2 * len(self.particle.forces), dtype=complex)
        state[VELOCITY] = self.particle.velocity
        return state

    @cached_property
    def has_dry_friction(self) -> bool:
        """Whether a force along the velocity stays as the speed falls to nothing."""
        alongs = (tidied(force["along"]) for force in self.particle.forces if "along" in force)
        return any(all(base.name != "v" for base, _ in powers) for along in alongs for _, powers in along.terms)

    @cached_property
    def is_steady(self) -> bool:
        """Whether no force depends on the time."""
        return all("t" not in law.node.variables for force in self.particle.forces for law in force.values())

    def position(self, state: State) -> complex:
        return self.particle.position + complex(state[DISPLACEMENT])

    def variables(self, state: State) -> dict[str, float]:
        """What a force or a goal may name beside the time, in SI."""
        position = self.position(state)
        velocity = complex(state[VELOCITY])
        known = {"x": position.real, "y": position.imag, "vx": velocity.real, "vy": velocity.imag}
        known["v"] = known[f"v{self.particle.axis}"] if self.particle.axis else abs(velocity)
        return known

    def rate(self, time: float, state: State) -> State:
        """NaN where a force has no value."""
        velocity = complex(state[VELOCITY])
        try:
            forces = self._forces(time, state)
            resultant = sum(forces)
            if not velocity and abs(resultant) <= _BALANCED * sum(map(abs, forces)):
                resultant = 0
            powers = [(force * velocity.conjugate()).real for force in forces]
            return np.array([velocity, resultant / self.particle.mass, abs(velocity), *powers, *forces])
        except (ArithmeticError, ValueError):
            return np.full_like(state, np.nan)

    def acceleration(self, time: float, state: State) -> complex:
        return complex(self.rate(time, state)[VELOCITY])

    def works(self, state: State) -> list[float]:
        return [float(one.real) for one in state[WORKS : WORKS + len(self.particle.forces)]]

    def impulses(self, state: State) -> list[complex]:
        return [complex(one) for one in state[WORKS + len(self.particle.forces) :]]

    @cached_property
    def _evaluators(self) -> list[dict[str, Evaluator]]:
        return [{part: _in_newtons(law) for part, law in force.items()} for force in self.particle.forces]

    def _forces(self, time: float, state: State) -> list[complex]:
        """Each as a vector. Raises what `math` raises where one has no value."""
        velocity = complex(state[VELOCITY])
        length = in_si(self.particle.length_unit)[1]
        known = {name: value / length for name, value in self.variables(state).items()}
        known["t"] = time
        fixed = [complex(*(one[axis](known) if axis in one else 0 for axis in "xy")) for one in self._evaluators]
        known["v"] = abs(known["v"])
        alongs = [one["along"](known) if "along" in one else 0.0 for one in self._evaluators]
        # At rest, friction opposes the other forces and is no greater than they are.
        way = velocity / abs(velocity) if velocity else sum(fixed) / (max(abs(sum(fixed)), -sum(alongs)) or 1)
        return [force + along * way for force, along in zip(fixed, alongs, strict=True)]


def _in_newtons(law: Law) -> Evaluator:
    shown = evaluator(law.node)
    size = in_si(law.unit)[1]
    return lambda known: size * shown(known)
