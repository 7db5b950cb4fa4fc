"""The adopted sizes checked from the mechanics up, in SI and with none of the course's ready formulas.

Contact stress is Hertz's for two cylinders, the arms are summed and not measured, a life comes from the angle turned,
and a margin against fatigue from the peak of each cycle.
"""

import math
from collections.abc import Callable, Mapping

from graphplan._topics.drives.reducer import standards
from graphplan._topics.drives.reducer.model import Reducer, Shaft
from graphplan._topics.drives.reducer.standards import MEDIUM, MM

Adopted = Callable[[str], float]  # a size or a factor that was chosen from a table, by its name
_PRESSURE_ANGLE = math.radians(20)
# Hertz's constant for steel on steel in √Pa, with the overlap of the teeth, as the course's figure of 310 implies.
_ELASTICITY = 310e3 * math.sqrt(math.sin(2 * _PRESSURE_ANGLE) / 2)


def of_shaft(reducer: Reducer, drive: Mapping[str, float], letter: str, number: int) -> float:
    return drive[f"{letter}_{reducer.stage + number - 2}"]


def mesh(reducer: Reducer, drive: Mapping[str, float], adopted: Adopted) -> dict[str, float]:
    module, width = adopted("m"), adopted("b_2")
    radii = [module * adopted(f"z_{k}") / 2 for k in (1, 2)]
    normal = of_shaft(reducer, drive, "T", 2) / (radii[1] * math.cos(_PRESSURE_ANGLE))
    curvature = sum(1 / (radius * math.sin(_PRESSURE_ANGLE)) for radius in radii)
    tangential = normal * math.cos(_PRESSURE_ANGLE)
    bending = tangential * adopted("K_F_beta") * adopted("K_F_v") * (adopted("accuracy") + 3) / 12
    return {
        "a_w": sum(radii),
        "v": of_shaft(reducer, drive, "omega", 1) * radii[0],
        "F_t": tangential,
        "F_r": normal * math.sin(_PRESSURE_ANGLE),
        "sigma_H": _ELASTICITY * math.sqrt(normal * adopted("K_H_beta") * adopted("K_H_v") / width * curvature),
        **{f"sigma_F_{k}": bending * adopted(f"Y_F_{k}") / (width * module) for k in (1, 2)},
    }


def arms(reducer: Reducer, drive: Mapping[str, float], shaft: Shaft, adopted: Adopted) -> dict[str, float]:
    k, wall = shaft.number, max(adopted("l_hub"), adopted("b_2") + 5 * MM) / 2 + adopted("gap")
    widest = shaft.bearing or standards.of_series(MEDIUM, adopted(f"d_seat_{k}"))
    arm = shaft.arm or math.ceil((wall + widest.width / 2) / MM - 1e-6) * MM
    reach = wall + adopted("l_nest") + 25 * MM + adopted(f"l_end_{k}") / 2
    usual = shaft.load_factor * math.sqrt(of_shaft(reducer, drive, "T", k))
    return {
        f"arm_{k}": arm,
        f"overhang_{k}": shaft.overhang or reach - arm,
        f"F_end_{k}": usual if shaft.end_load is None else shaft.end_load,
    }


def life(reducer: Reducer, found: Mapping[str, float], shaft: Shaft, adopted: Adopted) -> dict[str, float]:
    k = shaft.number
    radial = max(found[f"shaft{k}_R_{name}"] for name in shaft.supports)
    share = (
        radial * reducer.service_factor * reducer.temperature_factor / standards.bearing(adopted(f"bearing_{k}")).rating
    )
    return {f"L_h_{k}": 1e6 * math.tau / share**3 / of_shaft(reducer, found, "omega", k)}


def crushing(torque: float, diameter: float, length: float) -> float:
    key = standards.key_for(diameter)
    flank = (key.height - key.shaft_depth) * (length - key.width)
    return torque / (diameter / 2) / flank


def margin(shaft: Shaft, strength: float, moment: float, torque: float, diameter: float, *, keyed: bool) -> float:
    key = standards.key_for(diameter)
    slot = keyed * key.width * key.shaft_depth * (diameter - key.shaft_depth) ** 2 / (2 * diameter)
    second_moment = math.pi * diameter**4 / 64
    normal, shear = (
        load / (times * second_moment / (diameter / 2) - slot) for load, times in ((moment, 1), (torque, 2))
    )
    bending = normal * shaft.concentration / shaft.surface_factor / (0.43 * strength)
    twisting = shear / 2 * ((0.6 * shaft.concentration + 0.4) / shaft.surface_factor + shaft.sensitivities[1])
    return 1 / math.hypot(bending, twisting / (0.58 * 0.43 * strength))


def strengths(reducer: Reducer, found: Mapping[str, float], adopted: Adopted) -> dict[str, float]:
    """Of the keys, and of every section that can be critical."""
    torques = {k: of_shaft(reducer, found, "T", k) for k in (1, 2)}
    keys = (("1", 1, "d_end_1"), ("2", 2, "d_end_2"), ("wheel", 2, "d_gear_2"))
    result = {
        f"sigma_key_{name}": crushing(torques[k], adopted(size), adopted(f"l_key_{name}")) for name, k, size in keys
    }
    under_gear = {"pinion": adopted("m") * (adopted("z_1") - 2.5), "wheel": adopted("d_gear_2")}
    for shaft, gear in zip(reducer.shafts, under_gear.items(), strict=True):
        k = shaft.number
        for segment, (name, diameter) in enumerate(((shaft.supports[0], adopted(f"d_seat_{k}")), gear), 1):
            loads = adopted(f"sigma_B_{k}"), found[f"shaft{k}_M_{segment}_end"], torques[k]
            result[f"S_{name}"] = margin(shaft, *loads, diameter, keyed=name == "wheel")
    return result
