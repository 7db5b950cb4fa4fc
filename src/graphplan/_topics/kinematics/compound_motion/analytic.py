"""The same results by differentiating the point's place in fixed axes. No theorem of addition is used."""

import math

from graphplan._topics.kinematics.compound_motion.model import Compound, Track
from graphplan._topics.kinematics.instants import suffixes
from graphplan._topics.kinematics.laws.jets import Jet

Space = tuple[float, float, float]


def results(problem: Compound) -> dict[str, float]:
    pairs = zip(suffixes(len(problem.times)), problem.times, strict=True)
    return {name + suffix: float(value) for suffix, time in pairs for name, value in _at(problem, time).items()}


def _on_plate(track: Track, travel: Jet) -> Jet:
    if track.centre is None:
        return travel * track.heading + track.start
    return (travel * (1j * track.sense / track.radius)).through("exp") * (track.start - track.centre) + track.centre


def _rates(problem: Compound, travel: Jet, turn: Jet) -> tuple[Space, Space]:
    """Velocity and acceleration in the fixed axes with which the plate's own coincide at the instant."""
    body, place, spin = problem.body, _on_plate(problem.track, travel), (turn * 1j).through("exp")
    if not body.turns:
        flat, height = place + turn * body.slides + spin * body.crank, Jet(0.0)
    elif (axis := body.axis) is None:
        flat, height = place * spin, Jet(0.0)
    else:
        along, across = (place * axis.conjugate()).real, (place * (1j * axis).conjugate()).real
        flat, height = (along + across * spin.real * 1j) * axis, across * (spin * -1j).real
    return (flat.first.real, flat.first.imag, height.first.real), (
        flat.second.real,
        flat.second.imag,
        height.second.real,
    )


def _at(problem: Compound, time: float) -> dict[str, float]:
    travel, law = problem.track.law.jet(time), problem.body.law.jet(time)
    angle = law.value if problem.body.crank else 0.0
    turn = Jet(0.0, law.value, law.first) if problem.body.is_speed else Jet(angle, law.first, law.second)
    velocity, acceleration = _rates(problem, travel, turn)
    carried, relative = _rates(problem, travel.frozen, turn), _rates(problem, travel, turn.frozen)
    arm = math.hypot(*_rates(problem, travel.frozen, Jet(0.0, 1.0))[0])
    steady = Jet(travel.value, travel.first), Jet(angle, turn.first)
    found = {
        **{"s": travel.value.real, "v_r": travel.first.real, "a_r_tau": travel.second.real},
        **{"omega": turn.first.real, "epsilon": turn.second.real, "h": arm, "phi": angle.real},
        "v_e": math.hypot(*carried[0]) * (math.copysign(1, turn.first.real) if problem.body.slides else 1),
        "a_r_n": math.hypot(*_rates(problem, steady[0], turn.frozen)[1]),
        "a_e_n": math.hypot(*_rates(problem, travel.frozen, steady[1])[1]),
        "a_e_tau": math.copysign(
            math.hypot(*_rates(problem, travel.frozen, Jet(angle, 0.0, turn.second))[1]), turn.second.real
        ),
        "a_c": math.hypot(*(a - e - r for a, e, r in zip(acceleration, carried[1], relative[1], strict=True))),
    }
    for letter, vector in (("v", velocity), ("a", acceleration)):
        found |= {
            f"{letter}_a": math.hypot(*vector),
            **dict(zip((letter + axis for axis in "xyz"), vector, strict=True)),
        }
    return found
