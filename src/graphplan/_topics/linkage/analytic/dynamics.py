"""Reactions and the balancing load from the Newton-Euler equations of each link, group by group from the last."""

import math

import numpy as np

from graphplan._topics.linkage.analytic.chain import Motion
from graphplan._topics.linkage.analytic.poses import Reals, Vectors, cross, joint_point, toward_contact, track_of
from graphplan._topics.linkage.analytic.setting import Setting
from graphplan._topics.linkage.model import FRAME, Group, Joint, Load

AT_REST = 1e-8  # of the driver's speed


def force_values(setting: Setting, inputs: Reals, motion: Motion) -> dict[str, Reals]:
    with np.errstate(invalid="ignore", divide="ignore"):
        return _Equations(setting, inputs, motion).solve()


class _Equations:
    """A wrench is a row [Fx, Fy, moment about the frame's origin]."""

    def __init__(self, setting: Setting, inputs: Reals, motion: Motion) -> None:
        self.setting, self.linkage, self.inputs, self.motion = setting, setting.linkage, inputs, motion
        self.applied = {number: np.zeros((len(inputs), 3)) for number in self.linkage.links}
        self.values: dict[str, Reals] = {}
        drive = self.linkage.drive
        self.slow = AT_REST * abs(drive.speed) / (1.0 if drive.turns else self.linkage.size)

    def solve(self) -> dict[str, Reals]:
        motion = self.motion
        for link in self.linkage.moving_links:
            if link.inertia:
                self.values[f"Mi_{link.number}"] = -link.inertia * motion.epsilon(link.number)
                self.applied[link.number][:, 2] += self.values[f"Mi_{link.number}"]
            if link.mass:
                centre = motion.point(link.centre)
                inertia = -link.mass * motion.acceleration(link.number, centre)
                self.values[f"Fi_{link.number}"] = np.abs(inertia)
                self.applied[link.number] += _wrench(inertia - 1j * link.mass * self.linkage.gravity, centre)
        for load in self.linkage.loads:
            self.applied[load.link] += self._external(load)
        for group in self.linkage.groups[::-1]:
            self._balance(group, [])
        self._driver()
        return self.values

    def _external(self, load: Load) -> Reals:
        motion, size = self.motion, self._size(load)
        if not load.point:
            omega = motion.omega(load.link)
            sense = -np.sign(omega) * (abs(omega) > self.slow) if load.direction is None else load.direction.real
            return self._couple() * (size * sense)[:, None]
        at = motion.point(load.point)
        velocity = motion.velocity(load.link, at)
        against = np.where(abs(velocity) <= self.slow * self.linkage.size, 0, -velocity / abs(velocity))
        return _wrench(np.asarray(size * (against if load.direction is None else load.direction)), at)

    def _size(self, load: Load) -> Reals:
        shares, sizes = zip(*load.sizes, strict=True)
        if not load.follows_stroke:
            return np.full(len(self.inputs), sizes[0])
        stroke, way = self.setting.stroke_for(load)
        cycle, start = self.setting.cycle, stroke.limits[-(way or 1)]
        share = abs(cycle.coordinate(stroke.link, self.inputs) - start) / stroke.length
        rate = self.motion.stroke_rates(stroke.link)[0]
        resting = abs(rate) <= self.slow * (1.0 if cycle.swings(stroke.link) else self.linkage.size)
        acts = np.where(resting, share < 0.5, rate * way > 0) | (way == 0)  # at rest, the stroke that begins counts
        return np.asarray(np.interp(share, shares, sizes) * acts)

    def _driver(self) -> None:
        drive, motion = self.linkage.drive, self.motion
        tip = motion.point(drive.tip)
        radius = tip - joint_point(self.linkage, drive.joint, motion.poses)
        push = _wrench(1j * radius / abs(radius) if drive.turns else motion.poses[drive.link].axis, tip)
        (found,) = self._balance(drive.group, [push if drive.balance == "force" else self._couple()])
        arm = abs(radius) if drive.turns else 1.0
        force = found if drive.balance == "force" else found / arm
        self.values |= {"F_bal": force} | ({"M_bal": force * arm} if drive.turns else {})
        self.values["P_drive"] = force * arm * drive.speed

    def _balance(self, group: Group, extra: list[Reals]) -> list[Reals]:
        """Solves for the reactions in a group's joints and the sizes of `extra` wrenches on its base."""
        rows = {link: slice(3 * index, 3 * index + 3) for index, link in enumerate(group.links)}
        bases = {joint: self._basis(joint, geared=len(group.links) == 1 and not extra) for joint in group.joints}
        columns = [(joint.second, joint.first, wrench) for joint, basis in bases.items() for wrench in basis]
        columns += [(group.base, FRAME, wrench) for wrench in extra]
        matrix = np.zeros((len(self.inputs), len(columns), len(columns)))
        for column, (pushed, pushing, wrench) in enumerate(columns):
            for link, sign in ((pushed, 1), (pushing, -1)):
                if link in rows:
                    matrix[:, rows[link], column] = sign * wrench
        known = np.concatenate([self.applied[link] for link in group.links], axis=1)
        regular = np.isfinite(known).all(axis=1) & np.isfinite(self.motion.omega(group.base))
        matrix[~regular] = np.eye(len(columns))
        known[~regular] = math.nan
        sizes = iter(np.linalg.solve(matrix, -known[:, :, None])[:, :, 0].T)
        for joint, basis in bases.items():
            parts = [next(sizes) for _ in basis]
            total = sum(wrench * part[:, None] for wrench, part in zip(basis, parts, strict=True))
            assert isinstance(total, np.ndarray)
            self.applied[joint.second] += total
            self.applied[joint.first] -= total
            self.values[f"R_{joint.suffix}"] = np.hypot(total[:, 0], total[:, 1])
            if joint.kind == "slide":
                self.values[f"MR_{joint.suffix}"] = parts[1]
        return list(sizes)

    def _basis(self, joint: Joint, *, geared: bool) -> list[Reals]:
        """The wrenches that a joint can put on its second link."""
        at = joint_point(self.linkage, joint, self.motion.poses)
        if joint.kind == "slide":
            return [_wrench(1j * self.motion.poses[joint.second].axis, at), self._couple()]
        if joint.kind == "roll" and geared:
            centre = self.motion.poses[joint.second].origin
            return [_wrench(1j * toward_contact(track_of(self.linkage, joint), centre), at)]
        return [_wrench(np.full(len(at), way), at) for way in (1 + 0j, 1j)]

    def _couple(self) -> Reals:
        return np.tile([0.0, 0.0, 1.0], (len(self.inputs), 1))


def _wrench(force: Vectors, at: Vectors) -> Reals:
    return np.stack([force.real, force.imag, cross(at, force)], axis=-1)
