"""Each shaft as one body in space, and what its loads do to its bearings, its keys and its own sections."""

import math

from graphplan._mechanics.standards import handbook
from graphplan._mechanics.standards.handbook import MM
from graphplan._mechanics.standards.parts import LIGHT, MEDIUM, BallBearing, ParallelKey, parallel_keys
from graphplan._topics.drives.reducer.analytic.layout import bearing_on
from graphplan._topics.drives.reducer.analytic.trial import DISTANCE, Trial, not_over
from graphplan._topics.drives.reducer.model import Shaft
from graphplan._topics.strength.gear_shaft.analytic import Action, Body, solved

_RATED_ANGLE = 1e6 * math.tau  # what a bearing turns through under its rated load


def load_shaft(trial: Trial, shaft: Shaft) -> None:
    """Its end is on the left, and the mesh lies toward +x. The wheel is pushed up there, and the pinion down."""
    values = trial.values
    k = shaft.number
    torque = trial.of_shaft("T", k)
    on_end = shaft.load_factor * math.sqrt(torque) if shaft.end_load is None else shaft.end_load
    values[f"F_end_{k}"] = on_end
    tangential = 1j if k == 2 else -1j
    radial = -1
    end_way = tangential * math.cos(shaft.load_angle) + radial * math.sin(shaft.load_angle)
    near, far = shaft.supports
    arm = values[f"arm_{k}"]
    places = {"end": -arm - values[f"overhang_{k}"], near: -arm, "gear": 0.0, far: arm}
    actions = [
        Action("end", on_end * end_way, torque=-torque * tangential.imag),
        Action("gear", values["F_t"] * tangential + values["F_r"] * radial, torque=torque * tangential.imag),
    ]
    values |= solved(Body(places, shaft.supports, actions, prefix=f"shaft{k}_"), theories=())


def try_bearings(trial: Trial, shaft: Shaft) -> BallBearing:
    """The lightest that lasts, or else the heaviest that the wall has room for. A life goes by the angle turned."""
    values = trial.values
    reducer = trial.reducer
    k = shaft.number
    radial = max(values[f"shaft{k}_R_{name}"] for name in shaft.supports)
    load = values[f"P_eq_{k}"] = radial * reducer.service_factor * reducer.temperature_factor

    def life(bearing: BallBearing) -> float:
        return _RATED_ANGLE * (bearing.rating / load) ** 3 / trial.of_shaft("omega", k)

    def least_arm(bearing: BallBearing) -> float:
        return (values["B_inside"] + bearing.width) / 2

    seat = values[f"d_seat_{k}"]
    first, *heavier = [shaft.bearing] if shaft.bearing else [bearing_on(seat, series) for series in (LIGHT, MEDIUM)]
    trial.require(least_arm(first), at_most=values[f"arm_{k}"], is_fatal=True)
    fitting = [first, *(one for one in heavier if not_over(least_arm(one), values[f"arm_{k}"]))]
    chosen = next((one for one in fitting if not_over(reducer.life, life(one))), fitting[-1])
    for suffix, bearing in (("_first", first), ("", chosen)):
        values[f"bearing_{k}{suffix}"] = bearing.number
        values[f"L_h_{k}{suffix}"] = life(bearing)
        values[f"L_{k}{suffix}"] = life(bearing) * trial.of_shaft("omega", k) / _RATED_ANGLE
    values[f"C_required_{k}"] = first.rating * math.cbrt(reducer.life / life(first))
    trial.require(reducer.life, at_most=life(chosen), cure=f"d_seat_{k}")
    return chosen


def _key_for(diameter: float) -> ParallelKey:
    *smaller, _ = parallel_keys()
    return parallel_keys()[sum(not not_over(diameter, key.up_to) for key in smaller)]


def try_key(trial: Trial, shaft: Shaft, name: str, *, seat: str, hub: str, cure: str) -> None:
    """The longest that the hub covers. Its flank bears where it is straight, and stands out of the shaft."""
    values = trial.values
    key = _key_for(values[seat])
    lengths = handbook.series("key_lengths")
    length = max((one for one in lengths if not_over(one + 5 * MM, values[hub])), default=lengths[0])
    flank = (key.height - key.shaft_depth) * (length - key.width)
    force = trial.of_shaft("T", shaft.number) / (values[seat] / 2)
    values[f"l_key_{name}"] = length
    values[f"sigma_key_{name}"] = force / flank
    trial.require(force / flank, at_most=shaft.allowed_crushing, cure=cure)


def try_fatigue(trial: Trial, shaft: Shaft) -> None:
    values = trial.values
    k = shaft.number
    thickest = values["da_1" if k == 1 else "d_collar"]
    strength = shaft.strength or max(one.strength for one in shaft.steel.blanks if not_over(thickest, one.up_to))
    values[f"sigma_B_{k}"] = strength
    values[f"sigma_limit_{k}"] = 0.43 * strength
    values[f"tau_limit_{k}"] = 0.43 * 0.58 * strength
    values[f"K_sigma_D_{k}"] = shaft.concentration / shaft.surface_factor
    values[f"K_tau_D_{k}"] = (1 + 0.6 * (shaft.concentration - 1)) / shaft.surface_factor
    seat = f"d_seat_{k}"
    at_gear = values[f"shaft{k}_M_2_end"]
    _try_section(trial, shaft, shaft.supports[0], values[seat], values[f"shaft{k}_M_1_end"], cure=seat)
    if k == 2:
        _try_section(trial, shaft, "wheel", values["d_gear_2"], at_gear, cure=seat, has_keyway=True)
    elif not_over(values["df_1"], values["d_gear_1"]):
        _try_section(trial, shaft, "pinion", values["df_1"], at_gear, cure=DISTANCE)


def _try_section(
    trial: Trial, shaft: Shaft, name: str, diameter: float, moment: float, *, cure: str, has_keyway: bool = False
) -> None:
    """Each cycle uses up a share of its endurance limit, and the two shares add as the sides of a right triangle."""
    values = trial.values
    k = shaft.number
    radius = diameter / 2
    second_moment = math.pi * radius**4 / 4
    lost = 0.0
    if has_keyway:
        key = _key_for(diameter)
        lost = key.width * key.shaft_depth * (radius - key.shaft_depth / 2) ** 2
    modulus = values[f"W_{name}"] = (second_moment - lost) / radius
    polar = values[f"Wp_{name}"] = (2 * second_moment - lost) / radius
    normal = values[f"sigma_a_{name}"] = moment / modulus
    shear = values[f"tau_a_{name}"] = trial.of_shaft("T", k) / polar / 2  # it swings from nothing to its peak
    shares = {
        "sigma": normal * values[f"K_sigma_D_{k}"] / values[f"sigma_limit_{k}"],
        "tau": shear * (values[f"K_tau_D_{k}"] + shaft.torsion_sensitivity) / values[f"tau_limit_{k}"],
    }
    values |= {f"S_{stress}_{name}": 1 / share for stress, share in shares.items() if share}
    values[f"S_{name}"] = 1 / math.hypot(*shares.values())
    trial.require(trial.reducer.required_margin, at_most=values[f"S_{name}"], cure=cure)
