"""Positions of the five two-link groups in closed form."""

import numpy as np

from graphplan._topics.mechanisms.linkage.analytic.poses import Pose, Poses, Reals, Vectors, cross
from graphplan._topics.mechanisms.linkage.model import TOUCHING, Group, Joint, Leg, Linkage


def slack(linkage: Linkage, group: Group, poses: Poses) -> Reals:
    """How far the group is from a singular position, in the linkage's sizes. Below zero its links do not meet."""
    first, second = (_Half(linkage, leg, poses) for leg in group.legs)
    inner = group.joints[1]
    if group.pattern == "PRP":
        return abs(cross(first.path(0j)[1], second.path(0j)[1]))
    if group.pattern == "RPP":  # its slot keeps one angle to its guide
        return np.ones(len(first.pin))
    if group.pattern == "RPR":
        gap = abs(first.offset(inner) - second.offset(inner)) - abs(first.pin - second.pin)
    else:
        with np.errstate(invalid="ignore", divide="ignore"):
            gap = _inner_hinge(first, second, inner.point, 1)[1]
    return np.asarray(-gap / linkage.size)


def place_dyad(linkage: Linkage, group: Group, poses: Poses, side: int | Reals) -> dict[int, Pose]:
    """Both links' poses, which are NaN where they do not meet."""
    first, second = (_Half(linkage, leg, poses) for leg in group.legs)
    inner = group.joints[1]
    with np.errstate(invalid="ignore", divide="ignore"):
        if inner.kind == "hinge":
            point, gap = _inner_hinge(first, second, inner.point, side)
            point = np.where(gap <= TOUCHING * linkage.size, point, np.nan)
            return {half.number: half.pose_through(inner.point, point) for half in (first, second)}
        slots = [inner.line_on(half.number) for half in (first, second)]
        if second.slides:
            along = second.held_axis * slots[1].direction
            on_slot = first.pin - 1j * along * first.offset(inner) - second.held_axis * slots[1].through
            last = Pose(_meet(on_slot, along, *second.path(0j)), second.held_axis)
        else:
            offset = first.offset(inner) - second.offset(inner)
            ray = first.pin - second.pin
            apart = np.abs(ray)
            along = ray / (side * _leg(apart, offset) + 1j * offset)
            along = np.where(abs(offset) - apart <= TOUCHING * linkage.size, along / abs(along), np.nan)
            last = second.pose_along(along / slots[1].direction)
        return {first.number: first.pose_along(along / slots[0].direction), second.number: last}


class _Half:
    """One link of the group with its outer joint."""

    def __init__(self, linkage: Linkage, leg: Leg, poses: Poses) -> None:
        self.number = leg.link
        self.joint = leg.outer
        self.known = poses[leg.start]
        self.points = linkage.links[leg.link].points
        self.slides = leg.outer.kind == "slide"
        if self.slides:
            self.held_axis = self.known.axis * leg.outer.turn_of(leg.link)
        else:
            self.local_pin = self.points[leg.outer.point]
            self.pin = self.known.at(linkage.links[leg.start].points[leg.outer.point])

    def reach(self, name: str) -> float:
        return abs(self.points[name] - self.local_pin)

    def offset(self, slot: Joint) -> Reals:
        """How far its pin lies to the left of a slot."""
        line = slot.line_on(self.number)
        return cross(line.direction, self.local_pin - line.through)

    def path(self, local: complex) -> tuple[Vectors, Vectors]:
        line = self.joint.path_of(self.number, local)
        return self.known.at(line.through), self.known.axis * line.direction

    def pose_along(self, axis: Vectors) -> Pose:
        return Pose(self.pin - axis * self.local_pin, axis)

    def pose_through(self, name: str, point: Vectors) -> Pose:
        if self.slides:
            return Pose(point - self.held_axis * self.points[name], self.held_axis)
        return self.pose_along((point - self.pin) / (self.points[name] - self.local_pin))


def _inner_hinge(first: _Half, second: _Half, name: str, side: int | Reals) -> tuple[Vectors, Reals]:
    """Where it is, and by how much the links fail to meet there."""
    if first.slides:
        point = _meet(*first.path(first.points[name]), *second.path(second.points[name]))
        return point, np.zeros(len(point))
    near = first.reach(name)
    if second.slides:
        through, along = second.path(second.points[name])
        away = cross(along, through - first.pin)
        return first.pin + along * (side * _leg(near, away) + 1j * away), abs(away) - near
    far = second.reach(name)
    between = second.pin - first.pin
    apart = abs(between)
    chord = (near**2 - far**2 + apart**2) / (2 * apart)
    point = first.pin + between / apart * (chord + 1j * side * _leg(near, chord))
    return point, np.maximum(apart - near - far, abs(near - far) - apart)


def _meet(start: Vectors, along: Vectors, through: Vectors, other: Vectors) -> Vectors:
    sine = cross(along, other)
    sine = np.where(abs(sine) > TOUCHING, sine, np.nan)
    return start + along * cross(through - start, other) / sine


def _leg(hypotenuse: float | Reals, other: Reals) -> Reals:
    return np.asarray(np.sqrt(np.maximum((hypotenuse - other) * (hypotenuse + other), 0.0)))
