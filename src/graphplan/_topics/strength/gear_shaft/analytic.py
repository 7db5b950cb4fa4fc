"""The shaft as one body in space: forces and moments are vectors, and nothing is split into planes beforehand."""

import cmath
import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphplan._solvers.standard_sizes import standard_from
from graphplan._topics.strength.gear_shaft.model import VERTICAL, GearShaft, ShaftLoad

_ALIKE = 1e-9  # of two sections that are this near in stress, the first is the critical one


@dataclass(frozen=True)
class Action:
    """Reduced to the axis at a section. `force` and `moment` are the vectors' parts x + iy across the shaft.

    `thrust` and `torque` are their parts along z.
    """

    at: str
    force: complex = 0j
    moment: complex = 0j
    thrust: float = 0.0
    torque: float = 0.0


@dataclass(frozen=True)
class Body:
    """`places` holds the sections from left to right. `prefix` starts the name of every result."""

    places: Mapping[str, float]
    supports: Sequence[str]
    actions: Sequence[Action]
    prefix: str = ""

    def moment(self, about: str, actions: Sequence[Action]) -> complex:
        return sum((one.moment + 1j * (self.places[one.at] - self.places[about]) * one.force for one in actions), 0j)


def results(shaft: GearShaft) -> dict[str, float]:
    """Not every shaft needs all of these."""
    found = {"omega": shaft.speed or 0.0}
    actions = []
    for load, torque in zip(shaft.loads, _torques(shaft), strict=True):
        couple = -load.couple if load.plane == VERTICAL else 1j * load.couple
        actions.append(Action(load.at, load.force - 1j * load.weight, couple, torque=torque))
        if torque:
            found[f"torque_{load.number}"] = abs(torque)
        if load.is_wheel:
            action, forces = _in_mesh(load, torque) if load.kind == "gear" else _pulled(load, torque)
            actions.append(action)
            found |= {f"{name}_{load.number}": size for name, size in forces.items()}
    found |= solved(Body(shaft.places, shaft.supports, actions))
    return found | _strength(shaft, found)


def solved(body: Body, theories: Sequence[int] = (3, 4)) -> dict[str, float]:
    """The reactions, and the ordinates and extremes of the diagrams, under the worksheet's names."""
    reactions = _reactions(body)
    found: dict[str, float] = {}
    for one in reactions:
        found |= {f"Rx_{one.at}": one.force.real, f"Ry_{one.at}": one.force.imag, f"R_{one.at}": abs(one.force)}
    if len(reactions) == 1:
        wall = reactions[0]
        found |= {f"MRx_{wall.at}": -wall.moment.real, f"MRy_{wall.at}": wall.moment.imag, f"TR_{wall.at}": wall.torque}
    if any(one.thrust for one in body.actions):
        found[f"Rz_{body.supports[0]}"] = -sum(one.thrust for one in body.actions)
    diagrams: dict[str, list[float]] = {}
    for number, (start, end) in enumerate(itertools.pairwise(body.places), 1):
        left = [one for one in (*body.actions, *reactions) if body.places[one.at] <= body.places[start]]
        torque = -sum(one.torque for one in left)
        for tag, section in (("start", start), ("end", end)):
            moment = body.moment(section, left)
            here = {"Mx": moment.real, "My": -moment.imag, "M": abs(moment), "T": torque}
            here |= {f"Meq{theory}": _equivalent(abs(moment), torque / 2, theory) for theory in theories}
            for name, value in here.items():
                found[f"{name}_{number}_{tag}"] = value
                diagrams.setdefault(name, []).append(value)
    found |= {f"{name}_max": max(values) for name, values in diagrams.items()}
    found |= {f"{name}_min": min(diagrams[name]) for name in ("Mx", "My", "T")}
    return {body.prefix + name: value for name, value in found.items()}


def _torques(shaft: GearShaft) -> list[float]:
    stated = [load.power / shaft.speed if shaft.speed and load.power else load.torque for load in shaft.loads]
    return [-sum(stated) if load.balances else torque for load, torque in zip(shaft.loads, stated, strict=True)]


def _in_mesh(gear: ShaftLoad, torque: float) -> tuple[Action, dict[str, float]]:
    """From the force that is normal to the teeth. With the sizes of its components."""
    arm = cmath.rect(gear.diameter / 2, gear.angle)
    tangential = torque / abs(arm)
    normal = abs(tangential) / (math.cos(gear.pressure_angle) * math.cos(gear.helix_angle))
    apart = normal * math.sin(gear.pressure_angle)
    radial = apart * math.cos(gear.cone_angle)
    axial = normal * math.cos(gear.pressure_angle) * math.sin(gear.helix_angle) + apart * math.sin(gear.cone_angle)
    thrust = gear.thrust * axial
    force = cmath.rect(1, gear.angle) * complex(-radial, tangential)
    return Action(gear.at, force, -1j * arm * thrust, thrust), {"Ft": abs(tangential), "Fr": radial, "Fa": axial}


def _pulled(wheel: ShaftLoad, torque: float) -> tuple[Action, dict[str, float]]:
    """By a belt or a chain."""
    tangential = abs(torque) / (wheel.diameter / 2)
    if wheel.kind == "pulley":
        pull = tangential * (wheel.tension_ratio + 1) / (wheel.tension_ratio - 1)
    else:
        pull = tangential * wheel.load_factor
    sizes = {"Ft": tangential, "F": pull, "S_tight": (pull + tangential) / 2, "S_slack": (pull - tangential) / 2}
    return Action(wheel.at, cmath.rect(pull, wheel.angle)), sizes


def _reactions(body: Body) -> list[Action]:
    first = body.supports[0]
    force = sum((one.force for one in body.actions), 0j)
    moment = body.moment(first, body.actions)
    if len(body.supports) == 1:
        return [Action(first, -force, -moment, torque=-sum(one.torque for one in body.actions))]
    second = body.supports[1]
    further = 1j * moment / (body.places[second] - body.places[first])
    return [Action(first, -force - further), Action(second, further)]


def _strength(shaft: GearShaft, moments: Mapping[str, float]) -> dict[str, float]:
    allowed = shaft.yield_stress / shaft.required if shaft.yield_stress and shaft.required else shaft.allowable
    greatest = moments[f"Meq{shaft.theory}_max"]
    if not greatest:
        return {}
    unit_modulus = (math.pi / 32 if shaft.exact_moduli else 0.1) * (1 - shaft.bore_ratio**4)
    found: dict[str, float] = {}
    diameter = shaft.diameter
    if allowed and not diameter:
        found = {f"d_eq{one}": math.cbrt(moments[f"Meq{one}_max"] / (unit_modulus * allowed)) for one in (3, 4)}
        diameter = standard_from(found[f"d_eq{shaft.theory}"], shaft.rounding)
        found |= {"d_chosen": diameter, "d_bore": shaft.bore_ratio * diameter}
    if not diameter:
        return found
    modulus = unit_modulus * diameter**3
    stations = [f"{number}_{end}" for number in range(1, len(shaft.places)) for end in ("start", "end")]
    worst = next(one for one in stations if moments[f"Meq{shaft.theory}_{one}"] >= greatest - _ALIKE * greatest)
    stress = greatest / modulus
    found |= {f"sigma_eq{one}": moments[f"Meq{one}_max"] / modulus for one in (3, 4)}
    found |= {"W": modulus, "sigma": moments[f"M_{worst}"] / modulus, "tau": abs(moments[f"T_{worst}"]) / modulus / 2}
    if allowed:
        found |= {"sigma_allowed": allowed, "utilisation_strength": stress / allowed}
    if shaft.yield_stress:
        found["n_yield"] = shaft.yield_stress / stress
    return found


def _equivalent(normal: float, shear: float, theory: int) -> float:
    """From the principal stresses, on a section whose modulus is 1."""
    radius = math.hypot(normal / 2, shear)
    first = normal / 2 + radius
    third = normal / 2 - radius
    return first - third if theory == 3 else math.sqrt(first**2 - first * third + third**2)
