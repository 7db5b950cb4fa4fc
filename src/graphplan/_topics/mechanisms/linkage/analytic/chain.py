"""An assembled linkage: its positions, velocities and accelerations for an array of driver coordinates.

Each group closes one or two vector loops. Differentiated once, a loop is linear in its joints' rates;
differentiated again, it has the same matrix and new known terms.
"""

import math
from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from graphplan._topics.mechanisms.linkage.analytic.branches import Branch, ChangePoint
from graphplan._topics.mechanisms.linkage.analytic.dyads import place_dyad
from graphplan._topics.mechanisms.linkage.analytic.poses import (
    NOTHING,
    Pose,
    Reals,
    Screw,
    Vectors,
    carried,
    coordinate_units,
    cross,
    crossings,
    determinant,
    dot,
    frame_pose,
    joint_point,
    loop_matrix,
    screw,
    track_of,
)
from graphplan._topics.mechanisms.linkage.analytic.tracing import Trace
from graphplan._topics.mechanisms.linkage.model import FRAME, Group, Joint, Linkage, Position

SINGULAR = 3e-5  # about the sine of the angle between two links that lie in one line


Inverse = dict[Joint, list[Screw]]  # a joint's rate is the work of these on the twists by which its loops fail to close


@dataclass
class Motion:
    """`twists` are by link and `changes` are their rates. `clearances` fall to zero at singular positions."""

    linkage: Linkage
    poses: dict[int, Pose]
    screws: dict[Joint, Screw] = field(default_factory=dict)
    inverses: Inverse = field(default_factory=dict)
    twists: dict[int, Screw] = field(default_factory=dict)
    changes: dict[int, Screw] = field(default_factory=dict)
    rates: dict[Joint, Reals] = field(default_factory=dict)
    accelerations: dict[Joint, Reals] = field(default_factory=dict)
    clearances: dict[Group, Reals] = field(default_factory=dict)

    def point(self, name: str) -> Vectors:
        link = self.linkage.owners[name]
        return self.poses[link].at(self.linkage.links[link].points[name])

    def omega(self, link: int) -> Reals:
        return self._for_all(self.twists[link].angular)

    def epsilon(self, link: int) -> Reals:
        return self._for_all(self.changes[link].angular)

    def velocity(self, link: int, at: Vectors) -> Vectors:
        twist = self.twists[link]
        return np.asarray(twist.linear + 1j * twist.angular * at)

    def acceleration(self, link: int, at: Vectors, velocity: Vectors | None = None) -> Vectors:
        """`velocity` is that of the same point, if it is at hand."""
        change = self.changes[link]
        velocity = self.velocity(link, at) if velocity is None else velocity
        return np.asarray(change.linear + 1j * (change.angular * at + self.twists[link].angular * velocity))

    def _for_all(self, value: Reals | float) -> Reals:
        return value if isinstance(value, np.ndarray) else np.full(len(self.poses[FRAME].axis), value)

    def stroke_rates(self, link: int) -> tuple[Reals, Reals]:
        """The first two time derivatives of `stroke_coordinate`."""
        joint = self.linkage.frame_joint(link)
        track = self.linkage.links[link].track
        assert joint is not None
        ratio = track.advance if track else 1.0
        return self.rates[joint] * ratio, self.accelerations[joint] * ratio


@dataclass(frozen=True)
class Chain:
    """The driver and the first groups of a linkage, each with its branch or its traced assembly."""

    linkage: Linkage
    choices: tuple[Branch | Trace, ...] = ()

    @property
    def groups(self) -> tuple[Group, ...]:
        return self.linkage.groups[: len(self.choices)]

    def with_next(self, choice: Branch | Trace) -> "Chain":
        return Chain(self.linkage, (*self.choices, choice))

    def period(self) -> float:
        """The driver's run after which every link is as it was. Infinite if there is none."""
        if self.choices:
            return self.choices[-1].period
        return math.tau if self.linkage.drive.joint.kind == "hinge" else math.inf

    def turns_in_cycle(self) -> int:
        """More than one only where change points bring the linkage back in another assembly."""
        runs = [choice.span if isinstance(choice, Trace) else choice.period for choice in self.choices]
        return max((round(run / math.tau) for run in runs if math.isfinite(run)), default=1)

    def change_points(self, low: float, high: float) -> list[tuple[Group, ChangePoint]]:
        return [(choice.group, point) for choice in self.choices for point in choice.change_points(low, high)]

    def poses(self, inputs: Reals) -> dict[int, Pose]:
        return self._placed(inputs)[0]

    def sides(self, inputs: Reals) -> tuple[Reals, dict[Group, int | Reals]]:
        """The inputs, moved just past any change point that they are on, and each two-link group's side there."""
        sides = {}
        for choice in self.choices:
            if isinstance(choice, Branch):
                inputs, sides[choice.group] = choice.follow(inputs)
        return inputs, sides

    def is_regular(self, inputs: Reals) -> np.ndarray:
        """False at a singular position, and so near one that rounding spoils the accelerations."""
        clearances = self.motion(inputs, 1.0, 0.0).clearances.values()
        return np.asarray(np.min([np.ones(len(inputs)), *map(abs, clearances)], axis=0) > 30 * SINGULAR)

    def assembles(self, inputs: Reals) -> np.ndarray:
        return np.asarray(np.isfinite(sum(pose.origin for pose in self.poses(inputs).values())))

    def position(self, coordinate: float) -> Position:
        """What the graphical route needs to construct the same assembly. Rough poses are rounded as in a sketch."""
        poses, turns = self._placed(np.array([coordinate]))
        grain = self.linkage.size / 2000
        rough = {}
        for link in (link for group in self.groups if not group.closed_form for link in group.links):
            origin = poses[link].origin[0]
            angle = turns.get(link, np.angle(poses[link].axis))[0]
            rough[link] = (complex(np.round(origin / grain) * grain), round(float(angle), 3))
        inputs, sides = self.sides(np.array([coordinate]))
        return Position(float(inputs[0]), {group: int(np.ravel(side)[0]) for group, side in sides.items()}, rough)

    def motion(self, inputs: Reals, speed: float, acceleration: float) -> Motion:
        motion = Motion(self.linkage, self.poses(inputs))
        drive = self.linkage.drive
        motion.twists[FRAME] = motion.changes[FRAME] = NOTHING
        motion.rates[drive.joint] = np.full(len(inputs), speed)
        motion.accelerations[drive.joint] = np.full(len(inputs), acceleration)
        with np.errstate(invalid="ignore"):
            for group in (drive.group, *self.groups):
                _Loops(motion, group).solve()
        return motion

    def _placed(self, inputs: Reals) -> tuple[dict[int, Pose], dict[int, Reals]]:
        drive = self.linkage.drive
        poses = {FRAME: frame_pose(len(inputs))}
        turns: dict[int, Reals] = {}
        with np.errstate(invalid="ignore"):
            inputs, sides = self.sides(inputs)
            poses[drive.link] = carried(self.linkage, drive.joint, drive.link, poses[FRAME], inputs, drive.start)
            for group, choice in zip(self.groups, self.choices, strict=True):
                if isinstance(choice, Branch):
                    poses |= place_dyad(self.linkage, group, poses, sides[group])
                    continue
                placed, coordinates = choice.follow(inputs, poses)
                poses |= placed
                turns |= {
                    joint.second: coordinates[:, i] for i, joint in enumerate(group.joints) if joint.kind == "roll"
                }
        return poses, turns


class _Loops:
    def __init__(self, motion: Motion, group: Group) -> None:
        self.motion = motion
        self.group = group
        self.linkage = motion.linkage
        self.screws = {joint: screw(self.linkage, joint, motion.poses) for joint in group.joints}
        self.legs = [crossings(group, leg) for leg in group.legs]
        motion.screws |= self.screws

    def solve(self) -> None:
        motion = self.motion
        legs = self.group.legs
        if closes := len(legs) > 1:
            motion.inverses |= self._by_cramer() if len(self.screws) == 3 else self._by_elimination()
            motion.rates |= self._unknowns([motion.twists[leg.start] for leg in legs])
        self._spread(motion.twists, motion.rates, {})
        drifts = {joint: self._drift(joint) for joint in self.screws}
        if closes:
            drifted = (sum((drifts[joint] * sign for joint, _, sign in leg), NOTHING) for leg in self.legs)
            known = [motion.changes[leg.start] + drift for leg, drift in zip(legs, drifted, strict=True)]
            motion.accelerations |= self._unknowns(known)
        self._spread(motion.changes, motion.accelerations, drifts)

    def _by_cramer(self) -> Inverse:
        """One loop of three joints. Written out, this is many times faster than a call for each matrix."""
        signs = [sign * way for leg, way in zip(self.legs, (1, -1), strict=True) for _, _, sign in leg]
        a, b, c = self.screws.values()
        duals = [
            Screw(cross(one.linear, other.linear), 1j * (one.angular * other.linear - other.angular * one.linear))
            for one, other in ((b, c), (c, a), (a, b))
        ]
        volume = duals[0].work(a)
        size = self.linkage.size
        reciprocal = 1 / self._regular(
            volume * (math.prod(signs) * coordinate_units(self.group, size).prod() / size**2), volume
        )
        rows = zip(self.screws, duals, signs, strict=True)
        return {joint: [dual * (reciprocal if sign > 0 else -reciprocal)] for joint, dual, sign in rows}

    def _by_elimination(self) -> Inverse:
        about = self.motion.poses[self.group.base].origin
        size = self.linkage.size
        matrix = loop_matrix(self.group, self.screws, about, size)
        mask = self._regular(determinant(matrix), 1.0)[:, None, None]
        matrix = np.where(mask == 1, matrix, np.eye(*matrix.shape[1:]))
        invert = np.linalg.inv if matrix.shape[1] == matrix.shape[2] else np.linalg.pinv
        rows = (invert(matrix) * mask * coordinate_units(self.group, size)[:, None]).transpose(1, 2, 0)

        def about_the_origin(turn: Reals, x: Reals, y: Reals) -> Screw:
            linear = np.asarray(x + 1j * y, dtype=complex) / size
            return Screw(turn + cross(about, linear), linear)

        return {
            joint: [about_the_origin(*row[first : first + 3]) for first in range(0, len(row), 3)]
            for joint, row in zip(self.screws, rows, strict=True)
        }

    def _regular(self, determinant: Reals, value: Reals | float) -> Reals:
        """`value`, or NaN at a singular position. Keeps the group's clearance."""
        clearance = self.motion.clearances[self.group] = determinant * self._smallness()
        return np.where(abs(clearance) > SINGULAR, value, np.nan)

    def _smallness(self) -> float:
        """The determinant shrinks with each short link between two hinges; this makes up for that."""
        factor = 1.0
        for number in self.group.links:
            link = self.linkage.links[number]
            pins = [
                link.points[j.point] for j in self.group.joints if j.kind != "slide" and number in (j.first, j.second)
            ]
            span = max((abs(a - b) for a in pins for b in pins), default=0.0) or link.radius
            factor *= self.linkage.size / span if span else 1.0
        return factor

    def _unknowns(self, known: list[Screw]) -> dict[Joint, Reals]:
        misses = [other - known[0] for other in known[1:]]
        return {joint: reduce(np.add, map(Screw.work, self.motion.inverses[joint], misses)) for joint in self.screws}

    def _spread(self, fields: dict[int, Screw], rates: dict[Joint, Reals], drifts: dict[Joint, Screw]) -> None:
        """To each leg's link, and on along the first leg to the base if no leg starts with it."""
        reached = [(leg.start, *steps[0]) for leg, steps in zip(self.group.legs, self.legs, strict=True)]
        if all(leg.inner for leg in self.group.legs):
            reached.append((self.group.legs[0].link, *self.legs[0][1]))
        for start, joint, link, sign in reached:
            relative = self.screws[joint] * rates[joint] + drifts.get(joint, NOTHING)
            fields[link] = fields[start] + relative if sign > 0 else fields[start] - relative

    def _drift(self, joint: Joint) -> Screw:
        """The screw's own rate of change times the joint's rate: the normal and Coriolis terms."""
        motion = self.motion
        own = self.screws[joint]
        change: Vectors | complex
        if joint.kind == "roll":
            track = track_of(self.linkage, joint)
            ratio = 1.0 if track.guide else track.radius / track.centres_radius
            change = -1j * ratio * motion.velocity(joint.second, motion.poses[joint.second].origin)
        elif joint.first == FRAME:
            return NOTHING
        else:
            carrier = motion.twists[joint.first]
            change = 1j * (carrier.angular * own.linear - own.angular * carrier.linear)
        return Screw(0.0, change) * motion.rates[joint]


def transmission_angle(motion: Motion, group: Group) -> Reals:
    """The acute angle between a two-link group's rod and its rocker, or the normal to its guide."""
    outer, inner, last = (joint_point(motion.linkage, joint, motion.poses) for joint in group.joints)
    follower = 1j * motion.poses[group.joints[2].second].axis if group.pattern == "RRP" else inner - last
    rod = inner - outer
    return np.asarray(np.arctan2(abs(dot(1j * rod, follower)), abs(dot(rod, follower))))
