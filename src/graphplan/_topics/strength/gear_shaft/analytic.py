"""The shaft as one body in space: forces and moments are vectors, and nothing is split into planes beforehand."""

import cmath
import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from graphplan._topics.strength.gear_shaft.model import Load, Problem
from graphplan._topics.strength.gear_shaft.shaft import VERTICAL, Shaft
from graphplan._worksheet.expressions import Known


@dataclass(frozen=True)
class Action:
    """Reduced to the axis at a section. `force` and `moment` are the vectors' parts x + iy across the shaft."""

    at: str
    force: complex = 0j
    moment: complex = 0j
    thrust: float = 0.0
    torque: float = 0.0


@dataclass(frozen=True)
class Body:
    places: Mapping[str, float]
    supports: Sequence[str]
    actions: Sequence[Action]
    prefix: str = ""

    def moment(self, about: str, actions: Sequence[Action]) -> complex:
        return sum((one.moment + 1j * (self.places[one.at] - self.places[about]) * one.force for one in actions), 0j)


def actions_of(shaft: Shaft, values: Mapping[str, float]) -> Body:
    """With `values` in place of the worksheet's own, for the steps that they name."""

    def value(known: Known) -> float:
        return values.get(known.step, known.value)

    actions = [Action(one.at, value(one.size) * one.direction) for one in shaft.forces]
    actions += [Action(one.at, torque=value(one.size) * one.sense) for one in shaft.torques]
    actions += [_couple(one.at, value(one.size) * one.sense, one.plane == VERTICAL) for one in shaft.couples]
    actions += [
        _thrust(one.at, value(one.size) * one.sense, one.offset * value(one.diameter) / 2) for one in shaft.thrusts
    ]
    places = itertools.accumulate(map(value, shaft.lengths), initial=0.0)
    return Body(dict(zip(shaft.sections, places, strict=True)), shaft.supports, actions, shaft.prefix)


def body_of(problem: Problem) -> Body:
    known = sum(load.torque or 0.0 for load in problem.loads)
    actions = [
        action for load in problem.loads for action in _actions(load, -known if load.torque is None else load.torque)
    ]
    return Body(problem.places, problem.supports, actions)


def _actions(load: Load, torque: float) -> Iterator[Action]:
    yield Action(load.at, load.force - 1j * load.weight, torque=torque)
    yield _couple(load.at, load.couple, load.plane == VERTICAL)
    if not load.diameter:
        return
    rim, way = 2 * torque / load.diameter, cmath.rect(1, load.angle)
    if load.kind != "gear":
        pull = (load.tension_ratio + 1) / (load.tension_ratio - 1) if load.kind == "pulley" else load.load_factor
        yield Action(load.at, abs(rim) * pull * way)
        return
    normal = abs(rim) / (math.cos(load.pressure_angle) * math.cos(load.helix_angle))
    apart = normal * math.sin(load.pressure_angle)
    along = normal * math.cos(load.pressure_angle) * math.sin(load.helix_angle) + apart * math.sin(load.cone_angle)
    yield Action(load.at, way * complex(-apart * math.cos(load.cone_angle), rim))
    if load.thrust:
        yield _thrust(load.at, load.thrust * along, way * load.diameter / 2)


def _couple(at: str, size: float, is_vertical: bool) -> Action:
    return Action(at, moment=-size if is_vertical else 1j * size)


def _thrust(at: str, size: float, arm: complex) -> Action:
    return Action(at, moment=-1j * arm * size, thrust=size)


def solved(body: Body, theories: Sequence[int] = (3, 4)) -> dict[str, float]:
    reactions = _reactions(body)
    found: dict[str, float] = {}
    for one in reactions:
        found |= {f"Rx_{one.at}": one.force.real, f"Ry_{one.at}": one.force.imag, f"R_{one.at}": abs(one.force)}
    if len(reactions) == 1:
        wall = reactions[0]
        couples = {f"MRx_{wall.at}": -wall.moment.real, f"MRy_{wall.at}": wall.moment.imag}
        found |= {name: value for name, value in couples.items() if value} | {f"TR_{wall.at}": wall.torque}
    if any(one.thrust for one in body.actions):
        found[f"Rz_{body.supports[0]}"] = -sum(one.thrust for one in body.actions)
    diagrams: dict[str, list[float]] = {}
    for number, ends in enumerate(itertools.pairwise(body.places), 1):
        left = [one for one in (*body.actions, *reactions) if body.places[one.at] <= body.places[ends[0]]]
        for tag, section in zip(("start", "end"), ends, strict=True):
            moment, torque = body.moment(section, left), -sum(one.torque for one in left)
            here = {"Mx": moment.real, "My": -moment.imag, "M": abs(moment), "T": torque}
            here |= {f"Meq{one}": math.hypot(abs(moment), torque * math.sqrt(7 - one) / 2) for one in theories}
            for name, value in here.items():
                found[f"{name}_{number}_{tag}"] = value
                diagrams.setdefault(name, []).append(value)
    found |= {f"{name}_max": max(values) for name, values in diagrams.items()}
    found |= {f"{name}_min": min(diagrams[name]) for name in ("Mx", "My", "T")}
    return {body.prefix + name: value for name, value in found.items()}


def _reactions(body: Body) -> list[Action]:
    first, force = body.supports[0], sum((one.force for one in body.actions), 0j)
    moment = body.moment(first, body.actions)
    if len(body.supports) == 1:
        return [Action(first, -force, -moment, torque=-sum(one.torque for one in body.actions))]
    second = body.supports[1]
    further = 1j * moment / (body.places[second] - body.places[first])
    return [Action(first, -force - further), Action(second, further)]


def strength(problem: Problem, moments: Mapping[str, float], diameter: float | None) -> dict[str, float]:
    """The stresses are those of the principal stresses at the worst point of any section."""
    modulus, found = (math.pi / 32 if problem.exact_moduli else 0.1) * (1 - problem.bore_ratio**4), {}
    ends = [name.removeprefix("M") for name in moments if name.startswith("M_") and name != "M_max"]
    for theory in (3, 4):
        worst = max(_equivalent(moments[f"M{end}"], moments[f"T{end}"] / 2, theory) for end in ends) / modulus
        if diameter:
            found[f"sigma_eq{theory}"] = worst / diameter**3
        if problem.allowable and not problem.diameter:
            found[f"d_eq{theory}"] = (worst / problem.allowable) ** (1 / 3)
    return found


def _equivalent(normal: float, shear: float, theory: int) -> float:
    first, third = (normal / 2 + way * math.hypot(normal / 2, shear) for way in (1, -1))
    return first - third if theory == 3 else math.sqrt(first**2 - first * third + third**2)
