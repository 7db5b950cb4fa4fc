"""The same results by differentiating the point's place in fixed axes. No theorem of addition is used.

Each term is what the point's velocity or acceleration becomes when the other motion is frozen.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from graphplan._solvers.laws import Jet, jet_of
from graphplan._topics.kinematics.compound_motion.model import Compound, Track

_AT_REST = 1e-9


@dataclass(frozen=True)
class _Rates:
    """Vectors in the fixed axes with which the plate's own coincide at the instant."""

    velocity: Any
    acceleration: Any


def results(problem: Compound) -> list[dict[str, float]]:
    """For each instant."""
    return [{name: float(value) for name, value in _at(problem, time).items()} for time in problem.times]


def _at(problem: Compound, time: float) -> dict[str, float]:
    travel = jet_of(problem.track.law, time)
    turn = _turn(problem, time)
    absolute = _rates(problem, travel, turn)
    carried = _rates(problem, travel.frozen, turn)
    relative = _rates(problem, travel, turn.frozen)
    coriolis = absolute.acceleration - carried.acceleration - relative.acceleration
    from_rest = Jet(turn.value, 0.0, turn.second)
    found = {
        "s": travel.value.real,
        "v_r": travel.first.real,
        "a_r_tau": travel.second.real,
        "a_r_n": _size(_rates(problem, _steady(travel), turn.frozen).acceleration),
        "phi": turn.value.real,
        "omega": turn.first.real,
        "epsilon": turn.second.real,
        "h": _size(_rates(problem, travel.frozen, Jet(0.0, 1.0)).velocity),
        "v_e": math.copysign(_size(carried.velocity), turn.first.real if problem.body.slides else 1),
        "a_e_n": _size(_rates(problem, travel.frozen, _steady(turn)).acceleration),
        "a_e_tau": math.copysign(_size(_rates(problem, travel.frozen, from_rest).acceleration), turn.second.real),
        "a_c": _size(coriolis),
        "v_a": _size(absolute.velocity),
        "a_a": _size(absolute.acceleration),
        **dict(zip(("vx", "vy", "vz"), absolute.velocity, strict=True)),
        **dict(zip(("ax", "ay", "az"), absolute.acceleration, strict=True)),
    }
    if problem.track.centre is not None:
        found["alpha"] = _central_angle(problem.track, travel).value.real
    if problem.body.axis is not None and _is_moving(travel) and _is_moving(turn):
        found["theta"] = _angle_to_axis(problem, problem.body.axis, travel, turn)
    return found


def _turn(problem: Compound, time: float) -> Jet:
    """The plate's angle or travel from where it is now; of cranks, their whole angle."""
    law = jet_of(problem.body.law, time)
    if problem.body.is_speed:
        return Jet(0.0, law.value, law.first)
    return law if problem.body.crank else Jet(0.0, law.first, law.second)


def _is_moving(motion: Jet) -> bool:
    """At rest a velocity has no direction, so no angle to it can be checked."""
    return abs(motion.first) > _AT_REST * max(abs(motion.value), abs(motion.second), 1e-3)


def _steady(motion: Jet) -> Jet:
    return Jet(motion.value, motion.first)


def _size(vector: Any) -> float:
    return math.hypot(*vector)


def _central_angle(track: Track, travel: Jet) -> Jet:
    return travel * (1 / track.radius)


def _on_plate(track: Track, travel: Jet) -> Jet:
    if track.centre is None:
        return travel * track.heading + track.start
    turned = (_central_angle(track, travel) * (1j * track.sense)).through("exp")
    return turned * (track.start - track.centre) + track.centre


def _rates(problem: Compound, travel: Jet, turn: Jet) -> _Rates:
    body = problem.body
    place = _on_plate(problem.track, travel)
    spin = (turn * 1j).through("exp")
    height = Jet(0.0)
    if not body.turns:
        flat = place + turn * body.slides + spin * body.crank
    elif body.axis is None:
        flat = place * spin
    else:
        along = (place * body.axis.conjugate()).real
        across = (place * (1j * body.axis).conjugate()).real
        flat = (along + across * spin.real * 1j) * body.axis
        height = across * (spin * -1j).real
    return _Rates(
        velocity=np.array([flat.first.real, flat.first.imag, height.first.real]),
        acceleration=np.array([flat.second.real, flat.second.imag, height.second.real]),
    )


def _angle_to_axis(problem: Compound, axis: complex, travel: Jet, turn: Jet) -> float:
    """Between the vector ω and the relative velocity."""
    omega = turn.first.real * np.array([axis.real, axis.imag, 0.0])
    velocity = _rates(problem, travel, turn.frozen).velocity
    return math.atan2(_size(np.cross(omega, velocity)), omega @ velocity)
