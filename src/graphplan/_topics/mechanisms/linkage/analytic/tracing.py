"""Groups with no closed form (class III, wheels): Newton's method on their loops, and following one assembly."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from graphplan._topics.mechanisms.linkage.analytic.poses import (
    Pose,
    Poses,
    Reals,
    Screw,
    carried,
    coordinate_units,
    crossings,
    determinant,
    loop_matrix,
    screw,
)
from graphplan._topics.mechanisms.linkage.model import Group, Joint, Linkage

CLOSED = 1e-11
_STEP = math.radians(4)
_FARTHEST = 25 * math.tau


@dataclass(frozen=True)
class Closure:
    """The joints' coordinates, what they give, and what is left of the gap as a share of the linkage's size."""

    coordinates: Reals
    poses: dict[int, Pose]
    gap: Reals
    determinant: Reals


def close(
    linkage: Linkage, group: Group, known: Poses, guess: Reals, starts: Mapping[int, float] | None, rounds: int
) -> Closure:
    """With `starts` None the wheels are seated on their tracks unturned."""
    coordinates, units = guess, coordinate_units(group, linkage.size)
    for remaining in range(rounds, -1, -1):
        poses, errors, matrix = _mismatch(linkage, group, known, coordinates, starts)
        gap = np.linalg.norm(errors, axis=1)
        if not remaining or not (gap > 1e-14).any():
            break
        usable = np.isfinite(gap)[:, None, None]
        jacobian, residual = np.where(usable, matrix, 0.0), np.where(usable, errors[:, :, None], 0.0)
        turned = jacobian.transpose(0, 2, 1)
        damping = (1e-13 + 0.05 * (residual**2).sum(axis=(1, 2)))[:, None, None] * np.eye(len(units))
        coordinates = coordinates - np.linalg.solve(turned @ jacobian + damping, turned @ residual)[:, :, 0] * units
    return Closure(coordinates, poses, gap, determinant(matrix))


def _mismatch(
    linkage: Linkage, group: Group, known: Poses, coordinates: Reals, starts: Mapping[int, float] | None
) -> tuple[dict[int, Pose], Reals, Reals]:
    values = iter(coordinates.T)
    placed: dict[int, Pose] = {}
    screws: dict[Joint, Screw] = {}
    ends = []
    for leg in group.legs:
        pose = known[leg.start]
        for joint, link, _ in crossings(group, leg):
            start = None if starts is None else starts.get(link)
            before, pose = pose, carried(linkage, joint, link, pose, next(values), start)
            screws[joint] = screw(linkage, joint, {joint.other(link): before, link: pose}, seating=starts is None)
            placed[link] = pose
        ends.append(pose)
    errors = []
    for end in ends[1:]:
        apart = (ends[0].origin - end.origin) / linkage.size
        errors += [np.angle(ends[0].axis * np.conj(end.axis)), apart.real, apart.imag]
    return placed, np.stack(errors, axis=-1), loop_matrix(group, screws, ends[0].origin, linkage.size)


def from_many_guesses(linkage: Linkage, group: Group, known: Poses, count: int) -> Closure:
    """`count` tries for each position in `known`, position by position. The guesses are the same every time."""
    positions = len(known[0].origin)
    spread = np.random.default_rng(0).uniform(-1, 1, (count, len(group.joints)))
    lengths = [joint.kind == "slide" or _on_guide(linkage, joint) for joint in group.joints]
    guess = np.tile(spread * np.where(lengths, 3 * linkage.size, math.pi), (positions, 1))
    repeated = {link: pose.pick(np.repeat(np.arange(positions), count)) for link, pose in known.items()}
    return close(linkage, group, repeated, guess, None, rounds=45)


def _on_guide(linkage: Linkage, joint: Joint) -> bool:
    track = linkage.links[joint.second].track
    return joint.kind == "roll" and track is not None and track.guide is not None


class Trace:
    """One assembly of a group, followed in small steps both ways from the drawn position as far as it is asked."""

    def __init__(
        self,
        linkage: Linkage,
        group: Group,
        upstream: Callable[[Reals], Poses],
        drawn: float,
        seated: Reals,
    ) -> None:
        self.linkage, self.group, self.upstream = linkage, group, upstream
        rolls = np.array([joint.kind == "roll" for joint in group.joints])
        self.starts = {joint.second: float(seated[index]) for index, joint in enumerate(group.joints) if rolls[index]}
        first = self._closed(np.array([drawn]), np.where(rolls, 0.0, seated)[None, :])
        self.sign = np.sign(first.determinant[0])
        self.rows = {sense: [(drawn, first.coordinates[0])] for sense in (1, -1)}
        self.blocked = {1: False, -1: False}
        self.unit = 1.0 if linkage.drive.turns else linkage.size / 4

    def follow(self, inputs: Reals, known: Poses) -> tuple[dict[int, Pose], Reals]:
        """Poses for any inputs, NaN beyond the assembly's reach, and the joints' coordinates."""
        finite = inputs[np.isfinite(inputs)]
        for sense, farthest in ((1, finite.max(initial=-np.inf)), (-1, finite.min(initial=np.inf))):
            self._extend(sense, float(farthest))
        if self.linkage.drive.joint.kind == "hinge" and any(self.blocked.values()):
            for sense in (1, -1):
                self._extend(sense, self.rows[sense][0][0] + sense * math.tau)
            low, high = self.rows[-1][-1][0], self.rows[1][-1][0]
            inputs = np.where((inputs < low) | (inputs > high), low + (inputs - low) % math.tau, inputs)
        table = self.rows[-1][:0:-1] + self.rows[1]
        steps, columns = np.array([row[0] for row in table]), np.array([row[1] for row in table]).T
        guess = np.stack([np.interp(inputs, steps, column) for column in columns], axis=-1)
        found = close(self.linkage, self.group, known, guess, self.starts, rounds=12)
        good = self._sound(found) & (inputs >= steps[0] - 1e-6) & (inputs <= steps[-1] + 1e-6)
        blank = np.where(good, 0.0, np.nan)
        poses = {link: Pose(pose.origin + blank, pose.axis + blank) for link, pose in found.poses.items()}
        return poses, found.coordinates

    def _extend(self, sense: int, target: float) -> None:
        rows, step = self.rows[sense], _STEP * self.unit
        units = coordinate_units(self.group, self.linkage.size)
        while not self.blocked[sense] and sense * (target - rows[-1][0]) > 0:
            (before, earlier), (now, current) = rows[max(len(rows) - 2, 0)], rows[-1]
            guess = current + (current - earlier) * (step / abs(now - before) if now != before else 0.0)
            found = self._closed(np.array([now + sense * step]), guess[None, :])
            if self._sound(found)[0] and abs((found.coordinates[0] - guess) / units).max() < 0.12:
                rows.append((now + sense * step, found.coordinates[0]))
                step = min(1.5 * step, _STEP * self.unit)
            else:
                step /= 3
            self.blocked[sense] = step < 1e-9 * self.unit or abs(now - rows[0][0]) > _FARTHEST * self.unit

    def _closed(self, inputs: Reals, guess: Reals) -> Closure:
        return close(self.linkage, self.group, self.upstream(inputs), guess, self.starts, rounds=6)

    def _sound(self, found: Closure) -> np.ndarray:
        """A change in the determinant's sign would mean a jump to the neighbouring assembly."""
        return np.asarray((found.gap < CLOSED) & (np.sign(found.determinant) == self.sign))
