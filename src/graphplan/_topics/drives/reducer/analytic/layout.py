"""The shafts' steps and the places of their supports, summed and not drawn.

Only those of the handbook's proportions are here that the loads on the shafts depend on.
"""

import math

from graphplan._files.rounding import SLACK
from graphplan._mechanics.standards import handbook
from graphplan._mechanics.standards.handbook import MM
from graphplan._mechanics.standards.parts import MEDIUM, BallBearing, ball_bearings, bores
from graphplan._solvers.standard_sizes import standard_from
from graphplan._topics.drives.reducer.analytic.trial import DISTANCE, Trial, from_steps, not_over
from graphplan._topics.drives.reducer.model import Shaft

_STEP = 5 * MM


def bearing_on(seat: float, series: int) -> BallBearing:
    """The last two digits of its number are a fifth of its bore in mm."""
    return ball_bearings()[100 * series + round(seat / _STEP)]


def try_steps(trial: Trial, shaft: Shaft, motor_shaft: float) -> None:
    values = trial.values
    k = shaft.number
    # A twisted cylinder of radius r carries τ·π·r³/2.
    required = 2 * math.cbrt(2 * trial.of_shaft("T", k) / (math.pi * shaft.allowed_shear))
    values[f"d_end_required_{k}"] = required
    least = max(required, 0.75 * motor_shaft)
    ends = [size for size in handbook.series("shaft_ends") if size < (shaft.seat or math.inf)] or [least]
    end = trial.adopt(f"d_end_{k}", ends, least, shaft.end)
    seat = trial.adopt(f"d_seat_{k}", bores(), end + _STEP, shaft.seat)
    trial.require(end, at_most=seat * (1 - 2 * SLACK), is_fatal=True)  # the bearing must go over the end
    values[f"d_gear_{k}"] = seat + _STEP
    values[f"l_end_{k}"] = standard_from(1.6 * end, _STEP)


def try_wheel(trial: Trial) -> None:
    values = trial.values
    bore = values["d_gear_2"]
    values["d_collar"] = standard_from(1.15 * bore, "Ra40")
    values["l_hub"] = max(standard_from(1.3 * bore, "Ra40"), values["b_2"])
    trial.require(1.3 * bore, at_most=values["df_2"], cure=DISTANCE, is_fatal=True)


def try_housing(trial: Trial) -> None:
    values = trial.values
    threads = handbook.series("threads")

    def bolt(least: float) -> float:
        return min((size for size in threads if not_over(least, size)), default=threads[-1])

    values["delta"] = standard_from(max(values["a_w"] / 40 + MM, 8 * MM), MM)
    values["d_bolt_1"] = bolt(0.03 * values["a_w"] + 12 * MM)
    values["d_bolt_2"] = bolt(0.7 * values["d_bolt_1"])
    values["K_flange_2"] = from_steps(handbook.steps("flange_width"), values["d_bolt_2"] / MM) * MM
    values["gap"] = standard_from(1.2 * values["delta"], MM)
    values["B_inside"] = max(values["l_hub"], values["b_1"]) + 2 * values["gap"]


def try_arms(trial: Trial) -> None:
    """Every length here runs along the shafts, from the gears' middle plane."""
    values = trial.values
    wall = values["B_inside"] / 2
    face = wall + values["delta"] + values["K_flange_2"] + 3 * MM  # of the bosses
    for shaft in trial.reducer.shafts:
        widest = shaft.bearing or bearing_on(values[f"d_seat_{shaft.number}"], MEDIUM)
        arm = values[f"arm_{shaft.number}"] = shaft.arm or standard_from(wall + widest.width / 2, MM)
        face = max(face, arm + widest.width / 2 + 8 * MM)
    values["l_nest"] = face - wall
    for shaft in trial.reducer.shafts:
        k = shaft.number
        against_the_boss = face + values[f"l_end_{k}"] / 2 - values[f"arm_{k}"]
        values[f"overhang_{k}"] = shaft.overhang or against_the_boss + 25 * MM
        trial.require(against_the_boss + 15 * MM, at_most=values[f"overhang_{k}"], is_fatal=True)


def try_end_walls(trial: Trial, bearings: list[BallBearing]) -> None:
    values = trial.values
    bores_take = sum(bearing.outside / 2 for bearing in bearings)
    trial.require(bores_take + values["delta"], at_most=values["a_w"], cure=DISTANCE)
    trial.require(bores_take + 2 * MM, at_most=values["a_w"], is_fatal=True)
    radii = (max(values[f"da_{k}"], bearing.outside) / 2 for k, bearing in enumerate(bearings, 1))
    values["L_inside"] = values["a_w"] + sum(radius + values["gap"] for radius in radii)
