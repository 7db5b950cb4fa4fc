"""What a train's variables are called, and the sign that each joint gives them."""

from dataclasses import dataclass

from graphplan._geometry import cross
from graphplan._language.catalogue import Message, say
from graphplan._topics.kinematics.wheel_train.layout import Joint
from graphplan._topics.kinematics.wheel_train.model import Train

SCHEME = "scheme"
TRAVEL, SPEED, GROWTH = range(3)
_STEPS = ("R_{%d}", "r_{%d}", "r′_{%d}", "r″_{%d}")


@dataclass(frozen=True)
class Variable:
    """One of a body's travel, velocity and acceleration."""

    name: str
    symbol: str
    unit: str


def variables(train: Train, body: int) -> list[Variable]:
    is_wheel = body in train.wheels
    base, names = ("rad", ("phi", "omega", "epsilon")) if is_wheel else (train.unit, "sva")
    rows = zip(names, "φωε" if is_wheel else "sva", (base, f"{base}/s", f"{base}/s2"), strict=True)
    return [Variable(f"{name}_{body}", f"{letter}_{{{body}}}", unit) for name, letter, unit in rows]


def step_symbol(body: int, step: int) -> str:
    return _STEPS[step] % body


def contact_name(joint: Joint) -> str:
    return "v_{}_{}".format(*sorted(joint.listed.bodies))


def contact_index(joint: Joint) -> str:
    low, high = sorted(joint.listed.bodies)
    return f"{low}{'–' * (high > 9)}{high}"


def sense(train: Train, joint: Joint) -> int:
    """+1 where the two bodies' positive directions go together."""
    listed = joint.listed
    wheel, other = listed.bodies
    if other in train.sliders:
        return 1 if cross(joint.contacts[0] - train.wheels[wheel].centre, train.sliders[other].direction) > 0 else -1
    return 1 if listed.is_turned == (listed.kind == "gears") else -1


def body_words(train: Train, body: int) -> Message:
    return say(f"motion.train.body.{'wheel' if body in train.wheels else train.sliders[body].kind}", number=body)
