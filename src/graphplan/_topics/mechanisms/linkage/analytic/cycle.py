"""How far the driver can go, and where sliders and rockers reach their extreme positions."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphplan._topics.mechanisms.linkage.analytic.branches import ChangePoint
from graphplan._topics.mechanisms.linkage.analytic.chain import SINGULAR, Chain, Motion, transmission_angle
from graphplan._topics.mechanisms.linkage.analytic.poses import Reals, stroke_coordinate
from graphplan._topics.mechanisms.linkage.analytic.search import dips, first_change, lowest
from graphplan._topics.mechanisms.linkage.analytic.tracing import Trace
from graphplan._topics.mechanisms.linkage.model import Group

_SAMPLES = 720  # in a turn
_LEVEL = 1e-7  # of a stroke: a link this near its end is there
_LONGEST_STOP = 20  # samples; a link that is at its end for longer rests there
_ENDLESS = 200  # times the linkage's size: a link that goes farther runs off to infinity


@dataclass(frozen=True)
class Stroke:
    """`inputs[end]` is the driver's coordinate at an end of the stroke (+1 or -1), `limits[end]` the link's own.

    It `is_timed` if the link goes there and back once in the cycle, and does not rest at an end.
    """

    link: int
    inputs: dict[int, float]
    limits: dict[int, float]
    is_timed: bool

    @property
    def length(self) -> float:
        return self.limits[1] - self.limits[-1]


class Cycle:
    """The motion that is continuous with the position at `drawn`, from `low` to `high`.

    `reach` has the driver's dead positions, lower first, or None where there is none. A `periodic` cycle is that of
    a crank, which takes `turns` to bring the linkage back.
    """

    def __init__(self, chain: Chain, drawn: float) -> None:
        self.chain = chain
        self.linkage = chain.linkage
        self.drawn = drawn
        self._strokes: dict[int, Stroke | None] = {}
        drive = self.linkage.drive
        self.turns = chain.turns_in_cycle()
        self.period = self.turns * math.tau
        farthest = self.period if drive.turns else 4 * self.linkage.size
        ahead = self._limit(drive.sense * farthest)
        self.full_turn = drive.turns and ahead is None
        behind = None if self.full_turn else self._limit(-drive.sense * farthest)
        self.reach = (behind, ahead) if drive.sense > 0 else (ahead, behind)
        self.periodic = self.full_turn and drive.range is None
        low, high = self.reach
        self.low = drawn - farthest / 4 if low is None else low
        self.high = drawn + farthest / 4 if high is None else high
        if self.full_turn:
            self.low, self.high = sorted((drawn, drawn + drive.sense * self.period))
        if drive.range:
            self.low, self.high = drive.range

    @property
    def whole(self) -> bool:
        """Whether it is a crank's cycle or the file's `range`, and so keeps clear of dead positions."""
        return self.periodic or self.linkage.drive.range is not None

    @cached_property
    def change_points(self) -> list[float]:
        """In the order in which the driver comes to them."""
        points = self.chain.change_points(self.low, self.high)
        return sorted((point.at for _, point in points if not point.miss), reverse=self.linkage.drive.sense < 0)

    @property
    def near_misses(self) -> list[tuple[Group, ChangePoint]]:
        """Change points that the linkage would have if its sizes were a hair different. One may be what stops it."""
        beyond = 0.0 if self.full_turn else 0.1 * self.linkage.drive_unit
        points = self.chain.change_points(self.low - beyond, self.high + beyond)
        return [(group, point) for group, point in points if point.miss]

    @cached_property
    def inputs(self) -> Reals:
        """Samples over the cycle. Those of a limited driver stop just short of its dead positions."""
        inset = 0.0 if self.whole else (self.high - self.low) * 1e-6
        return np.linspace(self.low + inset, self.high - inset, _SAMPLES * self.turns + 1)

    @cached_property
    def _sampled(self) -> Motion:
        return self._unit(self.inputs)

    @cached_property
    def repeats(self) -> bool:
        """Whether each cycle is like the last. With a wheel geared at an uneven ratio it need not be."""
        ends = np.array([rates[[0, -1]] for rates in self._sampled.rates.values()])
        return self.periodic and bool(np.allclose(ends[:, 0], ends[:, 1], atol=1e-7))

    @property
    def closes(self) -> bool:
        """Whether it ends where it began. A wheel may repeat its speeds and yet roll on."""
        return self.repeats and math.isfinite(self.chain.period())

    def stroke(self, link: int) -> Stroke | None:
        """None for a link that turns fully, stands still or runs off without end, or jumps."""
        if link not in self._strokes:
            self._strokes[link] = self._find_stroke(link)
        return self._strokes[link]

    def coordinate(self, link: int, inputs: Reals) -> Reals:
        """A link's stroke coordinate; a rocker's angle runs on without jumps of a turn."""
        value = stroke_coordinate(self.linkage, link, self.chain.poses(inputs))
        if not self.linkage.swings(link):
            return value
        inside = self.low + (inputs - self.low) % self.period if self.periodic else inputs
        sampled = stroke_coordinate(self.linkage, link, self._sampled.poses)
        placed = np.isfinite(sampled)
        smooth = np.unwrap(sampled[placed])
        cycles = np.round((inputs - inside) / self.period)
        near = np.interp(inside, self.inputs[placed], smooth) + cycles * (smooth[-1] - smooth[0])
        return np.asarray(value + math.tau * np.round((near - value) / math.tau))

    def worst_transmission(self, group: Group) -> tuple[float, float]:
        """Where a group's transmission angle is least, and that angle."""
        index = int(np.nanargmin(transmission_angle(self._sampled, group)))
        step = float(self.inputs[1] - self.inputs[0])
        around = self.inputs[index] + np.array([-step, step])
        if not self.periodic:
            around = np.clip(around, self.low, self.high)
        return lowest(lambda inputs: transmission_angle(self._unit(inputs), group), *around)

    def _find_stroke(self, link: int) -> Stroke | None:
        values = self.coordinate(link, self.inputs)
        scale = self._scale(link)
        spread = float(np.nanmax(values) - np.nanmin(values))
        comes_back = self.repeats and abs(values[-1] - values[0]) < 1e-6 * scale
        middle = len(values) // 2
        farthest = max(np.nanmax(abs(pose.origin - pose.origin[middle])) for pose in self._sampled.poses.values())
        if spread < 1e-6 * scale or farthest > _ENDLESS * self.linkage.size:
            return None
        if self.periodic and (not comes_back or np.nanmax(abs(np.diff(values))) > spread / 4):
            return None
        inputs = {end: self._stroke_end(link, end, end * values / spread) for end in (1, -1)}
        limits = {end: self._coordinate_at(link, at) for end, at in inputs.items()}
        shares = (values - np.nanmin(values)) / spread
        rests = max(np.sum(shares < _LEVEL), np.sum(shares > 1 - _LEVEL)) > _LONGEST_STOP
        ends_visited = np.round(shares[abs(shares - 0.5) > 0.49])
        strokes = np.count_nonzero(ends_visited != np.roll(ends_visited, 1))
        return Stroke(link, inputs, limits, is_timed=bool(self.periodic and not rests and strokes == 2))

    def _coordinate_at(self, link: int, at: float) -> float:
        return float(self.coordinate(link, np.array([at]))[0])

    def _stroke_end(self, link: int, end: int, heights: Reals) -> float:
        """Where the link, whose `heights` toward that end are sampled, leaves it.

        A link that is driven through a toggle comes to one end twice. Its next stroke begins the second time.
        """
        if not self.periodic:
            return self._extreme(link, end, int(np.nanargmax(heights)))
        count = len(heights) - 1
        from_other_end = (np.nanargmin(heights) + self.linkage.drive.sense * np.arange(count + 1)) % count
        shortfall = np.nanmax(heights) - heights[from_other_end]
        level = from_other_end[shortfall < _LEVEL]
        if len(level) > _LONGEST_STOP:
            return self._extreme(link, end, int(level[-1]))
        peaks = [self._extreme(link, end, int(from_other_end[index])) for index in dips(shortfall, _LEVEL)]
        if len(peaks) == 1:
            return peaks[0]
        reached = end * self.coordinate(link, np.array(peaks))
        return peaks[int(np.flatnonzero(reached > reached.max() - 1e-9 * self._scale(link))[-1])]

    def _scale(self, link: int) -> float:
        return 1.0 if self.linkage.swings(link) else self.linkage.size

    def _extreme(self, link: int, end: int, index: int) -> float:
        """Near the sample `index`: where the link stops and turns back, or an end of the driver's range."""
        if not self.periodic and index in (0, len(self.inputs) - 1):
            # Near a dead position links move fast, and one may still turn back after the last sample but one.
            last = self.high if index else self.low
            before = float(self.inputs[index - 1 if index else 1])
            at, depth = lowest(lambda inputs: -end * self.coordinate(link, inputs), before, last, rounds=3)
            return at if -depth > end * self._coordinate_at(link, last) + 1e-6 * self._scale(link) else last
        near = float(self.inputs[index])
        step = float(self.inputs[1] - self.inputs[0])
        at = first_change(lambda q: end * self._unit(q).stroke_rates(link)[0] > 0, near - step, near + step)
        # Beside a change point there are no rates, and the search stops short of it.
        return next((point for point in self.change_points if abs(point - at) < step / 20), at)

    def _unit(self, inputs: Reals) -> Motion:
        return self.chain.motion(inputs, 1.0, 0.0)

    def _margin(self, inputs: Reals) -> Reals:
        """Falls to zero at a singular position, and is -1 where the links do not meet."""
        clearances = self._unit(inputs).clearances.values()
        margin = np.nan_to_num(np.min([np.ones(len(inputs)), *map(abs, clearances)], axis=0), nan=-1.0)
        for choice in self.chain.choices:
            if isinstance(choice, Trace):
                margin[~choice.reaches(inputs)] = -1.0
        return np.asarray(margin)

    def _limit(self, span: float) -> float | None:
        """The first dead position within `span` of the drawn one. Dips between samples are looked into."""

        def meets(inputs: Reals) -> np.ndarray:
            return self._margin(inputs) > 1e-10

        inputs = self.drawn + np.linspace(0, span, _SAMPLES * self.turns + 2) * (1 + 1 / (_SAMPLES * self.turns))
        margin = self._margin(inputs)
        beyond = np.flatnonzero(margin < 0)
        last = int(beyond[0]) if len(beyond) else len(inputs)
        for index in dips(margin[:last], 0.05):
            before = float(inputs[index - 1])
            at, depth = lowest(self._margin, before, float(inputs[index + 1]))
            if depth < 0 and self._margin(np.array([at - 1e-6, at + 1e-6])).min() < 0:
                return first_change(meets, before, at)
            if depth < SINGULAR and self._runs_off(at):
                return lowest(self._margin, at - 1e-7, at + 1e-7, rounds=3)[0]
        return first_change(meets, float(inputs[last - 1]), float(inputs[last])) if len(beyond) else None

    def _runs_off(self, at: float) -> bool:
        """As a block does where its two guides come parallel."""
        poses = self.chain.poses(np.array([at - 1e-6, at + 1e-6])).values()
        return any(abs(np.diff(pose.origin)[0]) > _ENDLESS * self.linkage.size for pose in poses)
