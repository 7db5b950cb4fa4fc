"""Where the bodies stand, and where each joint touches them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphplan._geometry import cross, dot
from graphplan._language.catalogue import Amount
from graphplan._topics.kinematics.wheel_train.joints import SLIDERS, Listed, walk

_WAYS = (1 + 0j, 1j, -1j, -1 + 0j)
_GAP = 0.7  # of the larger radius, between belted wheels


@dataclass(frozen=True)
class Wheel:
    """Its `radii` fall."""

    centre: complex
    radii: tuple[float, ...]


@dataclass(frozen=True)
class Slider:
    """A load that hangs at `end`, or a rack from `start` to `end`. Its travel counts along `direction`.

    With a movable pulley, the rope meets that at `end`, and `pulley` leads from there to its centre.
    """

    kind: str
    direction: complex
    start: complex
    end: complex
    pulley: complex = 0j


@dataclass(frozen=True)
class Joint:
    """`contacts` are where one strand touches the two bodies, and `along` is its line."""

    listed: Listed
    contacts: tuple[complex, complex]
    along: complex


class Layout:
    def __init__(self, listed: Sequence[Listed], steps: Mapping[int, tuple[float, ...]]) -> None:
        self.listed, self.steps, first = listed, steps, listed[0].bodies[0]
        self.wheels = {first: Wheel(0j, steps[first])}
        self.sliders: dict[int, Slider] = {}
        joints: dict[int, Joint] = {}
        # A load comes last, so that it can hang clear of all the wheels.
        for index, _, body in sorted(walk(listed, first), key=lambda link: listed[link[0]].kind == "load"):
            joint = listed[index]
            if joint.kind not in SLIDERS:
                joints[index] = self._pair(joint, body)
            else:
                joints[index] = self._slider(joint) if body == joint.bodies[1] else self._further_pinion(joint)
        self.joints = [joints[index] for index in range(len(listed))]

    def _pair(self, joint: Listed, new: int) -> Joint:
        (first, second), (near, far), span = joint.bodies, joint.radii, self._span(joint)
        old, sense = (first, 1) if new == second else (second, -1)

        def crowding(way: complex) -> float:
            centre = self.wheels[old].centre + sense * span * way
            reaches = (
                one.radii[0] + self.steps[new][0] - abs(one.centre - centre)
                for body, one in self.wheels.items()
                if body != old
            )
            return sum(max(reach, 0.0) for reach in reaches)

        way = joint.direction or min(_WAYS, key=crowding)
        self.wheels[new] = Wheel(self.wheels[old].centre + sense * span * way, self.steps[new])
        if joint.kind == "gears":
            outward = -way if joint.is_turned and near < far else way
            contact = self.wheels[first].centre + near * outward
            return Joint(joint, (contact, contact), 1j * outward)
        far = -far if joint.is_turned else far
        hand = cross(way, self._side(joint, way, 1j if abs(way.real) > 0.5 else -1))
        outward = way * complex((near - far) / span, hand * math.sqrt(1 - ((near - far) / span) ** 2))
        contacts = self.wheels[first].centre + near * outward, self.wheels[second].centre + far * outward
        return Joint(joint, contacts, 1j * outward)

    def _span(self, joint: Listed) -> float:
        near, far = joint.radii
        if joint.kind == "gears":
            if joint.is_turned and math.isclose(near, far):
                raise joint.table["radii"].error("motion.equal_rings")
            return abs(near - far) if joint.is_turned else near + far
        if joint.distance is None:
            outer = [self.steps[body][0] for body in joint.bodies]
            return sum(outer) + _GAP * max(outer)
        if joint.distance <= (near + far) * (1 + 1e-9):
            raise joint.table["distance"].error("motion.too_near", least=Amount(near + far, "m"))
        return joint.distance

    def _side(self, joint: Listed, line: complex, usual: complex) -> complex:
        """Square to the line, on the side that the file names."""
        if abs(leaning := cross(line, joint.side or usual)) < 1e-6:
            raise joint.table["side"].error("motion.side")
        return 1j * line * math.copysign(1, leaning)

    def _outward(self, joint: Listed, line: complex) -> complex:
        level, upright = 1j if joint.kind == "load" else -1j, -1 if joint is self.listed[0] else 1
        return self._side(joint, line, level if abs(line.real) > 0.3 else upright)

    def _slider(self, joint: Listed) -> Joint:
        if joint.distance:
            raise joint.table["distance"].error("motion.first_pinion")
        wheel, line = self.wheels[joint.bodies[0]], joint.direction or (-1j if joint.kind == "load" else 1 + 0j)
        contact, outer = wheel.centre + joint.radii[0] * self._outward(joint, line), wheel.radii[0]
        if joint.kind == "rack":
            reach = 1.5 * outer * line
            self.sliders[joint.bodies[1]] = Slider("rack", line, contact - reach, contact + reach)
        else:
            largest = max(one.radii[0] for one in self.wheels.values())
            pulley = joint.pulley * self._outward(joint, line)
            passed = (
                one
                for one in self.wheels.values()
                if abs(cross(line, one.centre - contact - pulley)) < 1.3 * one.radii[0] + joint.pulley
            )
            length = max(dot(line, one.centre - contact) + one.radii[0] for one in passed) + 0.45 * largest
            self.sliders[joint.bodies[1]] = Slider(
                "load", line, contact, contact + (length + 1.5 * joint.pulley) * line, pulley
            )
        return Joint(joint, (contact, contact), line)

    def _further_pinion(self, joint: Listed) -> Joint:
        """On a rack that has its place already. `distance` counts along the rack from its first wheel."""
        (new, number), outer = joint.bodies, self.steps[joint.bodies[0]][0]
        rack = self.sliders[number]
        if joint.direction and abs(joint.direction - rack.direction) > 1e-9:
            raise joint.table["direction"].error("motion.rack_direction")
        first = next(one for one in self.listed if one.bodies[1] == number and one.bodies[0] in self.wheels)
        start = dot(rack.direction, self.wheels[first.bodies[0]].centre - rack.start)
        length = abs(rack.end - rack.start)
        along = start + joint.distance if joint.distance else length + 1.2 * outer
        contact = rack.start + along * rack.direction
        self.wheels[new] = Wheel(contact - joint.radii[0] * self._outward(joint, rack.direction), self.steps[new])
        end = rack.start + max(length, along + 1.5 * outer) * rack.direction
        self.sliders[number] = Slider("rack", rack.direction, rack.start, end)
        return Joint(joint, (contact, contact), rack.direction)
