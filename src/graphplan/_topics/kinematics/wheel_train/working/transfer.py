"""How a joint passes motion on: by the ratio of its radii, and the rule for its sense."""

from dataclasses import dataclass

from graphplan._geometry import cross
from graphplan._topics.kinematics.wheel_train.model import Joint, Train, walk
from graphplan._worksheet.expressions import Expression, Known
from graphplan._worksheet.sheet import Worksheet


@dataclass(frozen=True)
class Transfer:
    """Through a joint, from the body whose motion is `known` to a `new` one."""

    train: Train
    joint: Joint
    known: int
    new: int

    @property
    def is_halved(self) -> bool:
        """Whether it has a load on a movable pulley, which moves half as fast as its rope."""
        return self.joint.bodies[1] in self.train.pulleys

    def passed(self, sheet: Worksheet, value: Expression) -> Expression:
        """From a travel, a velocity or an acceleration of the known body to the same of the new."""
        if self.known in self.train.wheels:
            value = value * step_radius(sheet, self.train, self.known, self.joint.radius_of(self.known))
        elif self.is_halved:
            value = 2 * value
        if self.new in self.train.wheels:
            value = value / step_radius(sheet, self.train, self.new, self.joint.radius_of(self.new))
        elif self.is_halved:
            value = value / 2
        return value if sense(self.train, self.joint) > 0 else -value


def transfers(train: Train) -> list[Transfer]:
    """Outward from the driver."""
    order = walk([joint.bodies for joint in train.joints], train.drive.body)
    return [Transfer(train, train.joints[index], known, new) for index, known, new in order]


def sense(train: Train, joint: Joint) -> int:
    """+1 where the two bodies' positive directions go together."""
    wheel, other = joint.bodies
    if other in train.sliders:
        arm = joint.contacts[0] - train.wheels[wheel].centre
        return 1 if cross(arm, train.sliders[other].direction) > 0 else -1
    if joint.kind == "gears":
        return 1 if joint.is_turned else -1
    return -1 if joint.is_turned else 1


def step_radius(sheet: Worksheet, train: Train, wheel: int, radius: float) -> Known:
    return sheet[f"radius.{wheel}.{train.wheels[wheel].step(radius)}"]
