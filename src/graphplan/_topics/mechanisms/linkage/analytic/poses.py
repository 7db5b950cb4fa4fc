"""Poses of links over an array of positions, and how each kind of joint carries a pose and a motion across.

A twist is a link's velocity field, v(p) = v0 + iωp. A joint's screw is the twist of its second link against its
first at unit rate. A wrench is a force with its moment about the frame's origin.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from graphplan._topics.mechanisms.linkage.model import FRAME, Group, Joint, Leg, Linkage, Track

Reals = NDArray[np.float64]
Vectors = NDArray[np.complex128]


@dataclass(frozen=True)
class Pose:
    origin: Vectors
    axis: Vectors

    def at(self, local: complex | Vectors) -> Vectors:
        return self.origin if isinstance(local, complex) and not local else self.origin + self.axis * local

    def pick(self, index: Any) -> "Pose":
        return Pose(self.origin[index], self.axis[index])


Poses = Mapping[int, Pose]


@dataclass(slots=True)
class Screw:
    """A twist (ω, v0) or a wrench (moment, force). A part that is the same in all positions may be one number."""

    angular: Reals | float
    linear: Vectors | complex

    def __add__(self, other: "Screw") -> "Screw":
        if self is NOTHING or other is NOTHING:
            return other if self is NOTHING else self
        return Screw(self.angular + other.angular, self.linear + other.linear)

    def __sub__(self, other: "Screw") -> "Screw":
        return self if other is NOTHING else Screw(self.angular - other.angular, self.linear - other.linear)

    def __mul__(self, factor: Reals | float) -> "Screw":
        if self is NOTHING or (isinstance(factor, int) and factor == 1):
            return self
        return Screw(self.angular * factor, cast(Vectors, self.linear * factor))

    def work(self, other: "Screw") -> Reals:
        """The power of a wrench on a twist."""
        return np.asarray(self.angular * other.angular + dot(self.linear, other.linear))


NOTHING = Screw(0.0, 0j)


def frame_pose(count: int) -> Pose:
    return Pose(np.zeros(count, dtype=complex), np.ones(count, dtype=complex))


def cross(a: Vectors | complex, b: Vectors | complex) -> Reals:
    return np.asarray((np.conj(a) * b).imag)


def dot(a: Vectors | complex, b: Vectors | complex) -> Reals:
    return np.asarray((np.conj(a) * b).real)


def track_of(linkage: Linkage, joint: Joint) -> Track:
    track = linkage.links[joint.second].track
    assert track is not None
    return track


def toward_contact(track: Track, centre: Vectors) -> Vectors:
    """The unit vector from a wheel's centre to where it touches its track."""
    if track.guide:
        return np.full_like(centre, -1j * track.side * track.guide.direction)
    return np.asarray(track.side * (track.hub_at - centre) / track.centres_radius)


def joint_point(linkage: Linkage, joint: Joint, poses: Poses) -> Vectors:
    """A hinge's pin, a block's own point, or a wheel's point of contact."""
    point = poses[joint.second].at(linkage.links[joint.second].points[joint.point])
    if joint.kind == "roll":
        track = track_of(linkage, joint)
        return np.asarray(point + track.wheel_radius * toward_contact(track, point))
    return point


def screw(linkage: Linkage, joint: Joint, poses: Poses, *, seating: bool = False) -> Screw:
    """While `seating`, a wheel is slid along its track without turning."""
    if joint.kind == "slide":
        along = poses[joint.second].axis
    elif joint.kind == "roll" and seating:
        track = track_of(linkage, joint)
        along = 1j * toward_contact(track, poses[joint.second].origin) * track.wheel_radius / -track.advance
    else:
        return Screw(1.0, -1j * joint_point(linkage, joint, poses))
    return Screw(0.0, along)


def carried(linkage: Linkage, joint: Joint, link: int, known: Pose, value: Reals, start: float | None) -> Pose:
    """The pose of `link` from that of the joint's other link, at a value of the joint's coordinate.

    `start` is a wheel's place on its track at angle 0; with None the coordinate is the place itself.
    """
    if joint.kind == "roll":
        track = track_of(linkage, joint)
        place = value if start is None else start + track.advance * value
        if track.guide:
            centre = track.centre(0) + track.guide.direction * place
        else:
            centre = track.hub_at + track.centres_radius * np.exp(1j * place)
        return Pose(np.asarray(centre, dtype=complex), np.exp(1j * value * (start is not None)))
    signed = value if link == joint.second else -value
    if joint.kind == "slide":
        path = joint.path_of(link, 0j)
        return Pose(known.at(path.through + path.direction * signed), known.axis * joint.turn_of(link))
    axis = known.axis * (np.cos(signed) + 1j * np.sin(signed))
    pin = known.at(linkage.links[joint.other(link)].points[joint.point])
    return Pose(pin - axis * linkage.links[link].points[joint.point], axis)


def crossings(group: Group, leg: Leg) -> list[tuple[Joint, int, int]]:
    """A leg's joints toward the base, each with the link it leads to and +1 if that is its second link."""
    reached = (leg.link, group.base)
    return [(joint, link, 1 if link == joint.second else -1) for joint, link in zip(leg.joints, reached, strict=False)]


def loop_matrix(group: Group, screws: Mapping[Joint, Screw], about: Vectors, size: float) -> Reals:
    """Each loop goes out by the first leg and back by another; its three rows say that it stays closed."""
    matrix = np.zeros((len(about), 3 * (len(group.legs) - 1), len(group.joints)))
    column = 0
    for index, leg in enumerate(group.legs):
        for joint, _, sign in crossings(group, leg):
            rows = _loop_rows(screws[joint], about, size) * (sign * (size if joint.kind == "slide" else 1.0))
            for loop in range(len(group.legs) - 1) if index == 0 else [index - 1]:
                matrix[:, 3 * loop : 3 * loop + 3, column] = rows if index == 0 else -rows
            column += 1
    return matrix


def _loop_rows(twist: Screw, about: Vectors, size: float) -> Reals:
    """A twist as three numbers of like size: ω, and the velocity at `about` over `size`."""
    velocity = (twist.linear + 1j * twist.angular * about) / size
    return np.stack([np.broadcast_to(twist.angular, about.shape), velocity.real, velocity.imag], axis=-1)


def coordinate_units(group: Group, size: float) -> Reals:
    """What one unit of each column of the loop matrix stands for."""
    return np.array([size if joint.kind == "slide" else 1.0 for joint in group.joints])


def determinant(matrix: Reals) -> Reals:
    """Zero at a singular position and NaN where the group is not assembled."""
    finite = np.isfinite(matrix.sum(axis=(1, 2)))
    clean = np.where(finite[:, None, None], matrix, 0.0)
    if matrix.shape[1] != matrix.shape[2]:
        return np.where(finite, np.sqrt(abs(np.linalg.det(clean.transpose(0, 2, 1) @ clean))), np.nan)
    return np.where(finite, np.linalg.det(clean), np.nan)


def stroke_coordinate(linkage: Linkage, link: int, poses: Poses) -> Reals:
    """A slider's or a wheel's travel along its guide, or a rocker's angle within one turn."""
    joint = linkage.frame_joint(link)
    track = linkage.links[link].track
    assert joint is not None and joint.first == FRAME
    if guide := track.guide if track else joint.guide:
        return dot(guide.direction, poses[link].origin - guide.through)
    return np.angle(poses[link].origin - track.hub_at if track else poses[link].axis)
