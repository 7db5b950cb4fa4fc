"""Positions of the five two-link groups in closed form."""

import numpy as np

from graphplan._topics.mechanisms.linkage.analytic.poses import Pose, Poses, Reals, Vectors, cross
from graphplan._topics.mechanisms.linkage.model import Group, Leg, Linkage

_TOUCHING = 1e-12  # of the linkage's size: a gap this small is rounding


def place_dyad(linkage: Linkage, group: Group, poses: Poses, branch: int) -> tuple[dict[int, Pose], Reals]:
    """Both links' poses, and by how much they fail to meet (where they do not, the poses are NaN)."""
    first, second = (_Half(linkage, leg, poses) for leg in group.legs)
    inner = group.joints[1]
    with np.errstate(invalid="ignore", divide="ignore"):
        if inner.kind == "hinge":
            point, gap = _inner_hinge(first, second, inner.point, branch)
            point = np.where(gap <= _TOUCHING * linkage.size, point, np.nan)
            return {half.number: half.pose_through(inner.point, point) for half in (first, second)}, gap
        slots = [inner.line_on(half.number) for half in (first, second)]
        offset = cross(slots[0].direction, first.local_pin - slots[0].through)
        if second.slides:
            along = second.held_axis * slots[1].direction
            on_slot = first.pin - 1j * along * offset - second.held_axis * slots[1].through
            origin, gap = _meet(on_slot, along, *second.path(0j))
            last = Pose(origin, second.held_axis)
        else:
            offset = offset - cross(slots[1].direction, second.local_pin - slots[1].through)
            ray = first.pin - second.pin
            gap = abs(offset) - abs(ray)
            along = ray / (branch * _leg(np.abs(ray), offset) + 1j * offset)
            along = np.where(gap <= _TOUCHING * linkage.size, along / abs(along), np.nan)
            last = second.pose_along(along / slots[1].direction)
        return {first.number: first.pose_along(along / slots[0].direction), second.number: last}, gap


class _Half:
    """One link of the group with its outer joint."""

    def __init__(self, linkage: Linkage, leg: Leg, poses: Poses) -> None:
        self.number, self.joint, self.known = leg.link, leg.outer, poses[leg.start]
        self.points = linkage.links[leg.link].points
        self.slides = leg.outer.kind == "slide"
        if self.slides:
            self.held_axis = self.known.axis * leg.outer.turn_of(leg.link)
        else:
            self.local_pin = self.points[leg.outer.point]
            self.pin = self.known.at(linkage.links[leg.start].points[leg.outer.point])

    def reach(self, name: str) -> float:
        return abs(self.points[name] - self.local_pin)

    def path(self, local: complex) -> tuple[Vectors, Vectors]:
        line = self.joint.path_of(self.number, local)
        return self.known.at(line.through), self.known.axis * line.direction

    def pose_along(self, axis: Vectors) -> Pose:
        return Pose(self.pin - axis * self.local_pin, axis)

    def pose_through(self, name: str, point: Vectors) -> Pose:
        if self.slides:
            return Pose(point - self.held_axis * self.points[name], self.held_axis)
        return self.pose_along((point - self.pin) / (self.points[name] - self.local_pin))


def _inner_hinge(first: _Half, second: _Half, name: str, branch: int) -> tuple[Vectors, Reals]:
    if first.slides:
        return _meet(*first.path(first.points[name]), *second.path(second.points[name]))
    near = first.reach(name)
    if second.slides:
        through, along = second.path(second.points[name])
        away = cross(along, through - first.pin)
        return first.pin + along * (branch * _leg(near, away) + 1j * away), abs(away) - near
    far, between = second.reach(name), second.pin - first.pin
    apart = abs(between)
    chord = (near**2 - far**2 + apart**2) / (2 * apart)
    point = first.pin + between / apart * (chord + 1j * branch * _leg(near, chord))
    return point, np.maximum(apart - near - far, abs(near - far) - apart)


def _meet(start: Vectors, along: Vectors, through: Vectors, other: Vectors) -> tuple[Vectors, Reals]:
    sine = cross(along, other)
    sine = np.where(abs(sine) > _TOUCHING, sine, np.nan)
    return start + along * cross(through - start, other) / sine, np.zeros(len(start))


def _leg(hypotenuse: float | Reals, other: Reals) -> Reals:
    return np.asarray(np.sqrt(np.maximum((hypotenuse - other) * (hypotenuse + other), 0.0)))
