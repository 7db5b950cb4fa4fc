"""The mechanism constructed at one position after another, so that it keeps to one motion.

A draughtsman who is told where to look still draws the position and its neighbours to see. So it is here: a
suggested change point, dead position or extreme is only where a search starts, and a survey of the whole run looks
for any that was not suggested.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

from graphplan._methods.roots import root_between
from graphplan._topics.mechanisms.linkage.model import NO_SLACK, TOUCHING, Group, Linkage, Position
from graphplan._topics.mechanisms.linkage.working.construction.assembly import may_miss, overlap
from graphplan._topics.mechanisms.linkage.working.construction.position import axis, construct_position, stroke_place
from graphplan._topics.mechanisms.linkage.working.construction.trials import Measure, least_near, least_of_all
from graphplan._worksheet.record import Record

_STATIONS = 48  # in a turn; half as many where a group is placed by trial, which is slow
_NEIGHBOUR = 1e-4  # rad, like the next two
_RUN_UP = 2e-3
_JUST_PAST = 1e-7


@dataclass(frozen=True)
class Run:
    """The stretch of the driver's coordinate to survey. It is `whole` unless it ends at dead positions.

    Coordinates that differ by `period` are one position. It `closes` if its two ends are.
    """

    low: float
    high: float
    turns: int
    period: float
    whole: bool
    closes: bool


class Movement:
    """It starts from the position `first`, which is constructed as `drawn`.

    `sketch` gives a rough position. Groups that are placed by trial start from it, and so does anything beyond the run.
    """

    def __init__(
        self, linkage: Linkage, first: Position, drawn: Record, run: Run, sketch: Callable[[float], Position]
    ) -> None:
        self.linkage = linkage
        self.first = first
        self.drawn = drawn
        self.run = run
        self._sketch = sketch
        self._by_trial = not all(group.closed_form for group in linkage.groups)
        self._change_points: list[float] = []
        self._flips: dict[Group, list[float]] = {group: [] for group in linkage.groups}
        self._seen: dict[float, Record] = {}
        count = run.turns * (_STATIONS // 2 if self._by_trial else _STATIONS)
        steps = range(count + 1) if run.whole else [index + 0.5 for index in range(count)]
        self.stations = [run.low + (run.high - run.low) * step / count for step in steps]

    def construct(self, coordinate: float) -> Record:
        """A construction of its own, to which plans may be added."""
        return self._constructed(self._position(coordinate))

    def seen_at(self, coordinate: float) -> Record:
        """A construction that is only to be measured."""
        if coordinate not in self._seen:
            self._seen[coordinate] = self.construct(coordinate)
        return self._seen[coordinate]

    def find_change_points(self, suggested: Iterable[tuple[Group, float]]) -> None:
        """Group by group, since each moves as those before it let it."""
        suggestions = list(suggested)
        for group in may_miss(self.linkage):
            measure = partial(self._overlap, group)
            starts = [at for other, at in suggestions if other == group]
            spacing = self.stations[1] - self.stations[0]
            starts += [at for at in self._dips(measure) if all(abs(at - other) > spacing for other in starts)]
            found = [least_near(measure, start, self._small(_NEIGHBOUR), self._bounds) for start in starts]
            points = [at for at in found if -TOUCHING <= measure(at) <= NO_SLACK]
            self._change_points += points
            if self.linkage.drive.smooth and group.has_two_assemblies:
                self._flips[group] = [at for at in points if self._changes_side(group, at)]
            if points:
                self._seen.clear()

    def turns_to_return(self) -> int:
        """How many turns of a crank bring every two-link group back to its side, and at least as many as the run has
        where a group is placed by trial."""
        start = self.first.coordinate
        for turns in range(self.run.turns if self._by_trial else 1, self.run.turns + 1):
            end = start + self.linkage.drive.sense * turns * math.tau
            if self._sides(end) == self.first.branches:
                return turns
        return 2 * self.run.turns

    def dead_position(self, suggested: float) -> float | None:
        """Where some group's arcs cease to meet. None if the links that stop there may be ones placed by trial."""
        if self._by_trial:
            return None
        inward = math.copysign(1, self.first.coordinate - suggested)
        inside = self.seen_at(suggested + inward * self._small(_NEIGHBOUR))
        # Two guides may meet at an angle of either sign.
        signs = {group: math.copysign(1, overlap(self.linkage, group, inside)) for group in may_miss(self.linkage)}

        def least_overlap(coordinate: float) -> float:
            sides = self._sides(coordinate)
            record = self._constructed(replace(self.first, coordinate=coordinate, branches=sides))
            return min(
                overlap(self.linkage, group, record) * (sign if group.pattern == "PRP" else 1)
                for group, sign in signs.items()
            )

        reach = self._small(_JUST_PAST)
        while reach < self.run.high - self.run.low:
            before = suggested + inward * reach
            after = suggested - inward * reach
            meets = least_overlap(before)
            misses = least_overlap(after)
            if meets > 0 >= misses:
                if reach > self._small(_NEIGHBOUR):
                    return root_between(least_overlap, before, after)
                return before + (after - before) * meets / (meets - misses)
            reach *= 4
        return suggested - inward * reach

    def least(self, measure: Callable[[Record], float], suggested: float) -> float:
        """Where over the run something that is measured on the mechanism is least."""
        return self._least(lambda coordinate: measure(self.seen_at(coordinate)), suggested)

    def extreme(self, link: int, end: int, suggested: float) -> float:
        """Where a slider or a rocker is farthest toward one end (+1 or -1) of its stroke."""
        place = self.travel(link)
        scale = 1.0 if self.linkage.swings(link) else self.linkage.size
        return self._least(lambda coordinate: -end * place(coordinate) / scale, suggested)

    def travel(self, link: int) -> Measure:
        """A slider's place by the driver's coordinate, or a rocker's angle counted on without jumps of a turn."""

        def place(coordinate: float) -> float:
            return stroke_place(self.linkage, self.seen_at(coordinate), link)

        if not self.linkage.swings(link):
            return place
        angles = [place(self.stations[0])]
        for station in self.stations[1:]:
            angles.append(angles[-1] + math.remainder(place(station) - angles[-1], math.tau))

        def angle(coordinate: float) -> float:
            index = round((self.folded(coordinate) - self.stations[0]) / (self.stations[1] - self.stations[0]))
            near = angles[min(max(index, 0), len(angles) - 1)]
            return near + math.remainder(place(coordinate) - near, math.tau)

        return angle

    def _least(self, measure: Measure, suggested: float) -> float:
        return least_of_all(measure, suggested, self.stations, self._small(_NEIGHBOUR), self._bounds)

    @property
    def _bounds(self) -> tuple[float, float]:
        spare = self.run.period / 2 if self.run.closes else 0.0
        return self.run.low - spare, self.run.high + spare

    def _small(self, angle: float) -> float:
        return angle * self.linkage.drive_unit

    def folded(self, coordinate: float) -> float:
        low = self.run.low
        if low - 1e-9 <= coordinate <= self.run.high + 1e-9 or not math.isfinite(self.run.period):
            return coordinate
        return low + (coordinate - low) % self.run.period

    def _position(self, coordinate: float) -> Position:
        folded = self.folded(coordinate)
        if not self.run.low - 1e-9 <= folded <= self.run.high + 1e-9:
            return self._sketch(coordinate)
        # On a change point itself two arcs may have one centre, so the position is drawn just past it.
        hair = self._small(_JUST_PAST)
        shift = next((at + hair - folded for at in self._change_points if abs(folded - at) < hair), 0.0)
        rough = self._sketch(coordinate).rough if self._by_trial else {}
        return Position(coordinate + shift, self._sides(folded + shift), rough)

    def _sides(self, coordinate: float) -> dict[Group, int]:
        low, high = sorted((self.first.coordinate, coordinate))
        return {
            group: side * (-1) ** sum(low < at < high for at in self._flips[group])
            for group, side in self.first.branches.items()
        }

    def _constructed(self, position: Position) -> Record:
        try:
            return construct_position(self.linkage, position, self.drawn)
        except ZeroDivisionError:  # arcs about one centre, or parallel guides
            past = replace(position, coordinate=position.coordinate + self._small(1e-11))
            return construct_position(self.linkage, past, self.drawn)

    def _overlap(self, group: Group, coordinate: float) -> float:
        measured = overlap(self.linkage, group, self.seen_at(coordinate))
        return abs(measured) if group.pattern == "PRP" else measured

    def _dips(self, measure: Measure) -> list[float]:
        """The stations beside which a measure may fall to zero."""
        values = [measure(station) for station in self.stations]
        return [
            station
            for station, before, here, after in zip(self.stations[1:], values, values[1:], values[2:], strict=False)
            if before > here <= after and here < max(before, after) - here
        ]

    def _changes_side(self, group: Group, at: float) -> bool:
        """Past a change point a group takes the crossing that is nearer to where its links were heading."""
        step = self._small(_RUN_UP)

        def axes(steps: int, side: int) -> list[complex]:
            position = self._position(at + steps * step)
            record = self._constructed(replace(position, branches={**position.branches, group: side}))
            return [record[axis(link)] for link in group.links]

        run_up = zip(axes(-5, 1), axes(-3, 1), axes(-1, 1), strict=True)
        heading = [first - 3 * second + 3 * third for first, second, third in run_up]  # along a parabola

        def astray(side: int) -> float:
            return sum(abs(found - wanted) for found, wanted in zip(axes(1, side), heading, strict=True))

        return astray(-1) < astray(1)
