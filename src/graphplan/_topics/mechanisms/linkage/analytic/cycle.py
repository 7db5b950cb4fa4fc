"""How far the driver can go, and where sliders and rockers reach their extreme positions."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphplan._topics.mechanisms.linkage.analytic.chain import SINGULAR, Chain, Motion, transmission_angle
from graphplan._topics.mechanisms.linkage.analytic.poses import Reals, stroke_coordinate
from graphplan._topics.mechanisms.linkage.model import Group

_SAMPLES = 720
Curve = Callable[[Reals], Reals]


@dataclass(frozen=True)
class Stroke:
    """`inputs[end]` is the driver's coordinate at an end of the stroke (+1 or -1), `limits[end]` the link's own."""

    link: int
    inputs: dict[int, float]
    limits: dict[int, float]

    @property
    def length(self) -> float:
        return self.limits[1] - self.limits[-1]


def first_change(test: Callable[[Reals], np.ndarray], inside: float, outside: float, rounds: int = 7) -> float:
    """The last coordinate on the way from `inside` to `outside` at which `test` still holds."""
    for _ in range(rounds):
        steps = np.linspace(inside, outside, 65)
        failing = np.flatnonzero(~test(steps[1:]))
        index = int(failing[0]) if len(failing) else 63
        inside, outside = float(steps[index]), float(steps[index + 1])
    return inside


def lowest(curve: Curve, low: float, high: float, rounds: int = 5) -> tuple[float, float]:
    """Where a curve with one dip in the interval is lowest, and its value there."""
    for _ in range(rounds):
        steps = np.linspace(low, high, 41)
        values = np.nan_to_num(curve(steps), nan=np.inf)
        index = int(np.argmin(values))
        low, high = float(steps[max(index - 1, 0)]), float(steps[min(index + 1, 40)])
    return float(steps[index]), float(values[index])


class Cycle:
    """The motion that is continuous with the position at `drawn`."""

    def __init__(self, chain: Chain, drawn: float) -> None:
        self.chain, self.linkage, self.drawn = chain, chain.linkage, drawn
        self._signs = {group: np.sign(value[0]) for group, value in self._unit(np.array([drawn])).clearances.items()}
        self._strokes: dict[int, Stroke | None] = {}
        self.change_points: list[float] = []
        drive = self.linkage.drive
        farthest = math.tau if drive.turns else 4 * self.linkage.size
        ahead = self._limit(drive.sense * farthest)
        self.full_turn = drive.turns and ahead is None
        behind = None if self.full_turn else self._limit(-drive.sense * farthest)
        self.reach = (behind, ahead) if drive.sense > 0 else (ahead, behind)
        self.periodic = self.full_turn and drive.range is None
        low, high = self.reach
        self.low = drawn - farthest / 4 if low is None else low
        self.high = drawn + farthest / 4 if high is None else high
        if self.full_turn:
            self.low, self.high = sorted((drawn, drawn + drive.sense * math.tau))
        if drive.range:
            self.low, self.high = drive.range

    @cached_property
    def inputs(self) -> Reals:
        """Samples over the cycle. Those of a limited driver stop just short of its dead positions."""
        inset = 0.0 if self.periodic or self.linkage.drive.range else (self.high - self.low) * 1e-6
        return np.linspace(self.low + inset, self.high - inset, _SAMPLES + 1)

    @cached_property
    def _sampled(self) -> Motion:
        return self._unit(self.inputs)

    @cached_property
    def repeats(self) -> bool:
        """Whether each turn is like the last. With a wheel geared at an uneven ratio it need not be."""
        ends = np.array([rates[[0, -1]] for rates in self._sampled.rates.values()])
        return self.periodic and bool(np.allclose(ends[:, 0], ends[:, 1], atol=1e-7))

    def stroke(self, link: int) -> Stroke | None:
        """None for a link that turns fully, stands still or runs off without end."""
        if link not in self._strokes:
            self._strokes[link] = self._find_stroke(link)
        return self._strokes[link]

    def coordinate(self, link: int, inputs: Reals) -> Reals:
        """A link's stroke coordinate; a rocker's angle runs on without jumps of a turn."""
        value = stroke_coordinate(self.linkage, link, self.chain.poses(inputs))
        if not self.swings(link):
            return value
        inside = self.low + (inputs - self.low) % math.tau if self.periodic else inputs
        sampled = stroke_coordinate(self.linkage, link, self._sampled.poses)
        placed = np.isfinite(sampled)
        smooth = np.unwrap(sampled[placed])
        near = np.interp(inside, self.inputs[placed], smooth) + np.round((inputs - inside) / math.tau) * (
            smooth[-1] - smooth[0]
        )
        return np.asarray(value + math.tau * np.round((near - value) / math.tau))

    def swings(self, link: int) -> bool:
        joint, track = self.linkage.frame_joint(link), self.linkage.links[link].track
        return joint is not None and not (track.guide if track else joint.guide)

    def worst_transmission(self, group: Group) -> float:
        index = int(np.nanargmin(transmission_angle(self._sampled, group)))
        step = float(self.inputs[1] - self.inputs[0])
        around = self.inputs[index] + np.array([-step, step])
        if not self.periodic:
            around = np.clip(around, self.low, self.high)
        return lowest(lambda inputs: transmission_angle(self._unit(inputs), group), *around)[1]

    def _find_stroke(self, link: int) -> Stroke | None:
        values = self.coordinate(link, self.inputs)
        scale = 1.0 if self.swings(link) else self.linkage.size
        spread = float(np.nanmax(values) - np.nanmin(values))
        comes_back = self.repeats and abs(values[-1] - values[0]) < 1e-6 * scale
        farthest = max(
            np.nanmax(abs(pose.origin - pose.origin[_SAMPLES // 2])) for pose in self._sampled.poses.values()
        )
        if spread < 1e-9 * scale or farthest > 200 * self.linkage.size or (self.periodic and not comes_back):
            return None
        inputs = {end: self._extreme(link, end, int(np.nanargmax(end * values))) for end in (1, -1)}
        limits = {end: float(self.coordinate(link, np.array([at]))[0]) for end, at in inputs.items()}
        return Stroke(link, inputs, limits)

    def _extreme(self, link: int, end: int, index: int) -> float:
        """Near the sample `index`: where the link stops and turns back, or an end of the driver's range."""
        if not self.periodic and index in (0, _SAMPLES):
            return self.high if index else self.low
        at, step = float(self.inputs[index]), float(self.inputs[1] - self.inputs[0])
        return first_change(lambda q: end * self._unit(q).stroke_rates(link)[0] > 0, at - step, at + step)

    def _unit(self, inputs: Reals) -> Motion:
        return self.chain.motion(inputs, 1.0, 0.0)

    def _margin(self, inputs: Reals) -> Reals:
        """Positive while every group stays on its own side of its singular positions."""
        clearances = self._unit(inputs).clearances
        signed = [clearances[group] * sign for group, sign in self._signs.items()]
        return np.asarray(np.nan_to_num(np.min([np.ones(len(inputs)), *signed], axis=0), nan=-1.0))

    def _limit(self, span: float) -> float | None:
        """The first dead position within `span` of the drawn one. Dips between samples are looked into."""
        inputs = self.drawn + np.linspace(0, span, _SAMPLES + 1)
        margin = self._margin(inputs)
        beyond = np.flatnonzero(margin < -SINGULAR)
        last = int(beyond[0]) if len(beyond) else _SAMPLES
        dips = (margin[1:-1] < np.minimum(margin[:-2], 0.05)) & (margin[1:-1] <= margin[2:])
        for index in np.flatnonzero(dips[: max(last - 1, 0)]):
            at, depth = lowest(self._margin, float(inputs[index]), float(inputs[index + 2]))
            if depth < -SINGULAR and abs(self._margin(np.array([at - 1e-6, at + 1e-6])) + 1).min() < 1e-9:
                return first_change(lambda q: self._margin(q) > 0, float(inputs[index]), at)
            if depth < SINGULAR:
                self.change_points.append(at)
        if len(beyond):
            return first_change(lambda q: self._margin(q) > 0, float(inputs[last - 1]), float(inputs[last]))
        return None
