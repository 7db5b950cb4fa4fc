"""A mass, the forces on it and how it starts."""

from dataclasses import dataclass
from functools import cached_property

from graphplan._files import units
from graphplan._files.entries import Entry, Table
from graphplan._files.errors import Place
from graphplan._topics.kinematics.laws.law import Law, read_force
from graphplan._topics.kinematics.laws.tree import ON_NUMBERS, Evaluator, evaluator

_MOST_FORCES = 8
_STATE = {"x": units.LENGTH, "y": units.LENGTH, "vx": units.SPEED, "vy": units.SPEED}

Force = dict[str, Law]  # by component: "x", "y", or "along" the velocity


@dataclass(frozen=True)
class Goal:
    """The first time after the start at which the variable `name` has this value."""

    name: str
    value: float
    place: Place


@dataclass(frozen=True)
class Particle:
    mass: float
    forces: tuple[Force, ...]
    position: complex
    velocity: complex
    until: Goal | None
    place: Place

    @cached_property
    def axis(self) -> str:
        """The axis that it moves along, or "" if it has two ways to go."""
        speeds = {"x": self.velocity.real, "y": self.velocity.imag}
        free = [axis for axis, speed in speeds.items() if speed or any(axis in force for force in self.forces)]
        return "" if len(free) > 1 else "".join(free) or "x"

    @cached_property
    def _evaluators(self) -> list[dict[str, Evaluator]]:
        return [{part: evaluator(law.node, ON_NUMBERS) for part, law in force.items()} for force in self.forces]

    def variables(self, time: float, position: complex, velocity: complex) -> dict[str, float]:
        """Along one axis v has a sign, so that −kv resists either way."""
        known = {"t": time, "x": position.real, "y": position.imag, "vx": velocity.real, "vy": velocity.imag}
        return known | {"v": known[f"v{self.axis}"] if self.axis else abs(velocity)}

    @cached_property
    def has_dry_friction(self) -> bool:
        """Whether a force along the velocity stays as the speed falls to nothing."""
        terms = (powers for force in self.forces if "along" in force for _, powers in force["along"].formula.terms)
        return any(all(base.name != "v" for base, _ in powers) for powers in terms)

    def pushes(self, time: float, position: complex, velocity: complex) -> list[complex]:
        """Each force as a vector. Raises what `math` raises where one has no value."""
        known = self.variables(time, position, velocity)
        fixed = [complex(*(one[axis](known) if axis in one else 0 for axis in "xy")) for one in self._evaluators]
        known["v"] = abs(velocity)
        alongs = [one["along"](known) if "along" in one else 0.0 for one in self._evaluators]
        # At rest, friction opposes the other forces and is no greater than they are.
        way = velocity / abs(velocity) if velocity else sum(fixed) / (max(abs(sum(fixed)), -sum(alongs)) or 1)
        return [force + along * way for force, along in zip(fixed, alongs, strict=True)]


def read_particle(top: Table) -> Particle:
    mass = top["mass"].positive(units.MASS)
    forces = tuple(_force(entry, mass) for entry in top["forces"].at_most(_MOST_FORCES))
    if not forces:
        raise top["forces"].error("motion.no_force")
    start = top.get("start", {}).table(*_STATE, "speed", "direction")
    x, y, vx, vy = (start.get(key, 0).quantity(dimension) for key, dimension in _STATE.items())
    velocity = complex(vx, vy)
    if "speed" in start or "direction" in start:
        start.refuse("vx", "vy", beside="speed")
        velocity = start["speed"].positive(units.SPEED, or_zero=True) * start.get("direction", "right").heading()
    until = _goal(top["until"]) if "until" in top else None
    return Particle(mass, forces, complex(x, y), velocity, until, top["forces"].place)


def _force(entry: Entry, mass: float) -> Force:
    parts = entry.table("x", "y", "along").entries if isinstance(entry.raw, dict) else {"x": entry}
    laws = {part: read_force(one, mass) for part, one in parts.items()}
    if not laws:
        raise entry.error("problem.missing_one_of", names=("x", "y", "along"))
    return {part: law for part, law in laws.items() if law.formula.terms}


def _goal(entry: Entry) -> Goal:
    dimensions = {**_STATE, "v": units.SPEED}
    table = entry.table(*dimensions)
    name = table.exactly_one(*dimensions)
    return Goal(name, table[name].quantity(dimensions[name]), entry.place)
