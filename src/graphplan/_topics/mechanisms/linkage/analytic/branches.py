"""Which of its two assemblies a two-link group is in, as the driver moves.

At a change point the two assemblies meet, as a parallelogram's do when it lies flat. A linkage that moves smoothly
comes out on the other side of the line through its outer joints. After an odd number of such passes in a turn, it
needs a second turn to come back.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from graphplan._topics.mechanisms.linkage.analytic.dyads import place_dyad, slack
from graphplan._topics.mechanisms.linkage.analytic.poses import Poses, Reals
from graphplan._topics.mechanisms.linkage.analytic.search import dips, lowest
from graphplan._topics.mechanisms.linkage.model import NO_SLACK, TOUCHING, Group, Linkage

FARTHEST_TURNS = 25  # how far a motion that never repeats is followed
_SAMPLES = 720  # in a turn
_NEARLY = 1e-4  # of the linkage's size: sizes that miss a change point by less were probably rounded
_JUST_PAST = 1e-7  # rad
_PROBE = 2e-3  # rad


@dataclass(frozen=True)
class ChangePoint:
    """`flips` if the motion goes on in the other assembly. `miss` is by how much, in m, the links fail to reach it."""

    at: float
    flips: bool = False
    miss: float = 0.0


@dataclass(frozen=True)
class _Stretch:
    """What lies in one stretch of the driver's run. At the `gaps` the links do not meet."""

    points: list[ChangePoint]
    gaps: Reals


@dataclass(frozen=True, eq=False)
class Branch:
    """A group that is on `side` (+1 or -1) at `drawn`. The links before it have `poses`, which repeat in `repeat()`."""

    linkage: Linkage
    group: Group
    side: int
    drawn: float
    poses: Callable[[Reals], Poses]
    repeat: Callable[[], float]
    _stretches: dict[int, _Stretch] = field(default_factory=dict)

    @cached_property
    def period(self) -> float:
        """The driver's run after which the group is as it was. Infinite if there is none."""
        if not self._repeats or len(self._stretch(0).gaps):
            return self._known_period
        flips = sum(point.flips for point in self._stretch(0).points)
        return self._known_period * (2 if flips % 2 else 1)

    def change_points(self, low: float, high: float) -> list[ChangePoint]:
        """Those between two coordinates, in rising order, and those that the links only just miss."""
        ends = sorted(self.linkage.drive.sense * (end - self.drawn) / self._length for end in (low, high))
        first, last = (int(np.clip(end, -FARTHEST_TURNS, FARTHEST_TURNS) // 1) for end in ends)
        spare = 1 if self._repeats else 0  # a point that is found at the edge of a stretch may lie in the next
        points = [point for index in range(first - spare, last + spare + 1) for point in self._stretch(index).points]
        return sorted((point for point in points if low <= point.at <= high), key=lambda point: point.at)

    def follow(self, inputs: Reals) -> tuple[Reals, int | Reals]:
        """The inputs, with any that is on a change point moved just past it, and the group's side at each.

        On the point itself a kite's arcs have one centre, and tell nothing of where its hinge is.
        """
        if len(inputs) == 1 and inputs[0] == self.drawn:
            return inputs, self.side
        if self._repeats and not self._stretch(0).points:
            return inputs, self.side
        folded = self._folded(inputs)
        reached = folded[np.isfinite(folded)]
        hair = _JUST_PAST * self.linkage.drive_unit
        low = reached.min(initial=self.drawn) - hair
        high = reached.max(initial=self.drawn) + hair
        sides = np.full(len(inputs), float(self.side))
        for point in self.change_points(low, high):
            if point.miss:
                continue
            inputs = np.where(abs(folded - point.at) < hair, inputs + (point.at + hair - folded), inputs)
            if point.flips:
                sides[(folded > point.at - hair) != (self.drawn > point.at)] *= -1
        return inputs, sides

    @cached_property
    def _known_period(self) -> float:
        return self.repeat()

    @property
    def _repeats(self) -> bool:
        return math.isfinite(self._known_period)

    @property
    def _length(self) -> float:
        """Of one stretch."""
        return self._known_period if self._repeats else math.tau * self.linkage.drive_unit

    def _folded(self, inputs: Reals) -> Reals:
        """The same positions within one period. A driver that cannot turn fully gets there without crossing a gap."""
        if not self._repeats:
            return inputs
        gaps = self._stretch(0).gaps
        start = self.drawn - ((self.drawn - gaps) % self.period).min() if len(gaps) else self.drawn
        return np.asarray(start + (inputs - start) % self.period)

    def _stretch(self, index: int) -> _Stretch:
        """Stretches count from the drawn position, the way the driver moves."""
        run = self.linkage.drive.sense * self._length
        if index and self._repeats:
            first = self._stretch(0)
            return _Stretch([replace(one, at=one.at + index * run) for one in first.points], first.gaps + index * run)
        if index not in self._stretches:
            self._stretches[index] = self._survey(self.drawn + index * run, run)
        return self._stretches[index]

    def _survey(self, start: float, run: float) -> _Stretch:
        count = _SAMPLES * round(abs(run) / (math.tau * self.linkage.drive_unit))
        inputs = start + run / count * np.arange(-1, count + 1)
        samples = self._slack(inputs)
        gaps = inputs[~(samples >= -TOUCHING)]
        points = []
        for index in dips(samples, _NEARLY):
            at, least = lowest(self._slack, inputs[index - 1], inputs[index + 1], rounds=7)
            if least < -TOUCHING or self._runs_off(at):
                gaps = np.append(gaps, at)
            if abs(least) > _NEARLY or self._runs_off(at):
                continue
            if -TOUCHING <= least <= NO_SLACK:
                points.append(ChangePoint(at, flips=self._flips(at)))
            else:
                points.append(ChangePoint(at, miss=abs(least) * self.linkage.size))
        return _Stretch(points, gaps)

    def _slack(self, inputs: Reals) -> Reals:
        return slack(self.linkage, self.group, self.poses(inputs))

    def _runs_off(self, at: float) -> bool:
        """Where two guides come parallel their crossing runs off to infinity, unless they fall into one line."""
        if self.group.pattern != "PRP":
            return False
        beside = at + np.array([-1e-6, 1e-6]) * self.linkage.drive_unit
        before, after = place_dyad(self.linkage, self.group, self.poses(beside), 1)[self.group.base].origin
        return not abs(after - before) < self.linkage.size

    def _flips(self, at: float) -> bool:
        """Whether the motion is smoother if it changes sides here. It is not if the group touches and goes back."""
        if not self.linkage.drive.smooth or not self.group.has_two_assemblies:
            return False
        known = self.poses(at + np.array([-3, -1, 1, 3, 5]) * _PROBE * self.linkage.drive_unit)

        def roughness(sides: list[int]) -> float:
            """The fourth difference of a smooth curve is next to nothing, and that across a kink or a jump is not."""
            poses = place_dyad(self.linkage, self.group, known, np.array(sides, dtype=float)).values()
            return float(sum(abs(np.diff(pose.axis, 4)[0]) for pose in poses))

        return roughness([1, 1, -1, -1, -1]) < roughness([1, 1, 1, 1, 1])
