"""An assembled linkage: its positions, velocities and accelerations for an array of driver coordinates.

Each group closes one or two vector loops. Differentiated once, a loop is linear in its joints' rates;
differentiated again, it has the same matrix and new known terms.
"""

from dataclasses import dataclass, field

import numpy as np

from graphplan._topics.linkage.analytic.dyads import place_dyad
from graphplan._topics.linkage.analytic.poses import (
    Pose,
    Reals,
    Vectors,
    carried,
    coordinate_units,
    crossings,
    determinant,
    dot,
    frame_pose,
    joint_point,
    loop_matrix,
    loop_rows,
    screw,
    track_of,
)
from graphplan._topics.linkage.analytic.tracing import Trace
from graphplan._topics.linkage.model import FRAME, Group, Joint, Leg, Linkage, Position

SINGULAR = 3e-5  # about the sine of the angle between two links that lie in one line


@dataclass
class Motion:
    """`twists` are [ω, v0] by link and `changes` their rates. `clearances` fall to zero at singular positions."""

    linkage: Linkage
    poses: dict[int, Pose]
    twists: dict[int, Vectors] = field(default_factory=dict)
    changes: dict[int, Vectors] = field(default_factory=dict)
    rates: dict[Joint, Reals] = field(default_factory=dict)
    accelerations: dict[Joint, Reals] = field(default_factory=dict)
    clearances: dict[Group, Reals] = field(default_factory=dict)

    def point(self, name: str) -> Vectors:
        link = self.linkage.owners[name]
        return self.poses[link].at(self.linkage.links[link].points[name])

    def omega(self, link: int) -> Reals:
        return np.asarray(self.twists[link][0].real)

    def epsilon(self, link: int) -> Reals:
        return np.asarray(self.changes[link][0].real)

    def velocity(self, link: int, at: Vectors) -> Vectors:
        return np.asarray(self.twists[link][1] + 1j * self.omega(link) * at)

    def acceleration(self, link: int, at: Vectors) -> Vectors:
        turning = 1j * self.omega(link) * self.velocity(link, at)
        return np.asarray(self.changes[link][1] + 1j * self.epsilon(link) * at + turning)

    def stroke_rates(self, link: int) -> tuple[Reals, Reals]:
        """The first two time derivatives of `stroke_coordinate`."""
        joint, track = self.linkage.frame_joint(link), self.linkage.links[link].track
        assert joint is not None
        ratio = track.advance if track else 1.0
        return self.rates[joint] * ratio, self.accelerations[joint] * ratio


@dataclass(frozen=True)
class Chain:
    """The driver and the first groups of a linkage, each with its branch (+1 or -1) or its traced assembly."""

    linkage: Linkage
    choices: tuple[int | Trace, ...] = ()

    @property
    def groups(self) -> tuple[Group, ...]:
        return self.linkage.groups[: len(self.choices)]

    def with_next(self, choice: int | Trace) -> "Chain":
        return Chain(self.linkage, (*self.choices, choice))

    def poses(self, inputs: Reals) -> dict[int, Pose]:
        return self._placed(inputs)[0]

    def assembles(self, inputs: Reals) -> np.ndarray:
        return np.asarray(np.isfinite(sum(pose.origin for pose in self.poses(inputs).values())))

    def position(self, coordinate: float) -> Position:
        """What the graphical route needs to construct the same assembly. Rough poses are rounded as in a sketch."""
        poses, turns = self._placed(np.array([coordinate]))
        grain = self.linkage.size / 2000
        rough = {}
        for link in (link for group in self.groups if not group.closed_form for link in group.links):
            origin, angle = poses[link].origin[0], turns.get(link, np.angle(poses[link].axis))[0]
            rough[link] = (complex(np.round(origin / grain) * grain), round(float(angle), 3))
        branches = {group: side for group, side in zip(self.groups, self.choices, strict=True) if isinstance(side, int)}
        return Position(coordinate, branches, rough)

    def motion(self, inputs: Reals, speed: float, acceleration: float) -> Motion:
        motion = Motion(self.linkage, self.poses(inputs))
        drive = self.linkage.drive
        motion.twists[FRAME] = motion.changes[FRAME] = np.zeros((2, len(inputs)), dtype=complex)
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
            poses[drive.link] = carried(self.linkage, drive.joint, drive.link, poses[FRAME], inputs, drive.start)
            for group, choice in zip(self.groups, self.choices, strict=True):
                if isinstance(choice, int):
                    poses |= place_dyad(self.linkage, group, poses, choice)[0]
                    continue
                placed, coordinates = choice.follow(inputs, poses)
                poses |= placed
                turns |= {
                    joint.second: coordinates[:, i] for i, joint in enumerate(group.joints) if joint.kind == "roll"
                }
        return poses, turns


class _Loops:
    def __init__(self, motion: Motion, group: Group) -> None:
        self.motion, self.group, self.linkage = motion, group, motion.linkage
        self.screws = {joint: screw(self.linkage, joint, motion.poses) for joint in group.joints}
        self.about = motion.poses[group.base].origin

    def solve(self) -> None:
        motion, legs = self.motion, self.group.legs
        inverse = self._inverse() if len(legs) > 1 else None
        if inverse is not None:
            motion.rates |= self._unknowns(inverse, [motion.twists[leg.start] for leg in legs])
        self._spread(motion.twists, motion.rates, None)
        drifts = {joint: self._drift(joint) for joint in self.group.joints}
        if inverse is not None:
            known = [motion.changes[leg.start] + self._along(leg, drifts) for leg in legs]
            motion.accelerations |= self._unknowns(inverse, known)
        self._spread(motion.changes, motion.accelerations, drifts)

    def _inverse(self) -> Reals:
        matrix = loop_matrix(self.group, self.screws, self.about, self.linkage.size)
        clearance = determinant(matrix) * self._smallness()
        self.motion.clearances[self.group] = clearance
        regular = (abs(clearance) > SINGULAR)[:, None, None]
        matrix = np.where(regular, matrix, np.eye(*matrix.shape[1:]))
        invert = np.linalg.inv if matrix.shape[1] == matrix.shape[2] else np.linalg.pinv
        return np.where(regular, invert(matrix), np.nan)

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

    def _unknowns(self, inverse: Reals, known: list[Vectors]) -> dict[Joint, Reals]:
        size = self.linkage.size
        sides = np.concatenate([loop_rows(other - known[0], self.about, size) for other in known[1:]], axis=1)
        solved = np.einsum("nij,nj->in", inverse, sides) * coordinate_units(self.group, size)[:, None]
        return dict(zip(self.group.joints, solved, strict=True))

    def _along(self, leg: Leg, terms: dict[Joint, Vectors]) -> Vectors:
        return np.asarray(sum(sign * terms[joint] for joint, _, sign in crossings(self.group, leg)))

    def _spread(
        self, fields: dict[int, Vectors], rates: dict[Joint, Reals], drifts: dict[Joint, Vectors] | None
    ) -> None:
        for leg in self.group.legs:
            joint, link, sign = crossings(self.group, leg)[0]
            fields[link] = fields[leg.start] + sign * (
                self.screws[joint] * rates[joint] + (drifts[joint] if drifts else 0)
            )
        if all(leg.inner for leg in self.group.legs):
            leg = self.group.legs[0]
            joint, link, sign = crossings(self.group, leg)[1]
            fields[link] = fields[leg.link] + sign * (
                self.screws[joint] * rates[joint] + (drifts[joint] if drifts else 0)
            )

    def _drift(self, joint: Joint) -> Vectors:
        """The screw's own rate of change times the joint's rate: the normal and Coriolis terms."""
        motion = self.motion
        if joint.kind == "slide":
            change = 1j * motion.omega(joint.first) * self.screws[joint][1]
        elif joint.kind == "hinge":
            change = -1j * motion.velocity(joint.first, joint_point(self.linkage, joint, motion.poses))
        else:
            track = track_of(self.linkage, joint)
            ratio = 1.0 if track.guide else track.radius / track.centres_radius
            change = -1j * ratio * motion.velocity(joint.second, motion.poses[joint.second].origin)
        return np.stack([np.zeros_like(change), change * motion.rates[joint]])


def transmission_angle(motion: Motion, group: Group) -> Reals:
    """The acute angle between a two-link group's rod and its rocker, or the normal to its guide."""
    outer, inner, last = (joint_point(motion.linkage, joint, motion.poses) for joint in group.joints)
    follower = 1j * motion.poses[group.joints[2].second].axis if group.pattern == "RRP" else inner - last
    rod = inner - outer
    return np.asarray(np.arctan2(abs(dot(1j * rod, follower)), abs(dot(rod, follower))))
