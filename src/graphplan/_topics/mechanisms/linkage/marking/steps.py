"""Which step of the record settles what, and how a student's own length gets into it."""

import math
from collections.abc import Iterator
from functools import cached_property

from graphplan._geometry import dot, foot, unit
from graphplan._worksheet.mark_scheme import Changes
from graphplan._worksheet.moves import Measure, Meet, Product, Same, Sense
from graphplan._worksheet.record import Record

POINT, FROM_POLE, SEGMENT, DERIVED = range(4)  # the sequence of the items that one step settles


def figure_of(step: str) -> str:
    return step.partition(".")[0]


def label_of(step: str) -> str:
    """What a step's point is called on its figure."""
    return step.partition(".")[2]


class Steps:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.index = {name: index for index, name in enumerate(record)}

    @cached_property
    def settled_by(self) -> dict[str, str]:
        """For each step, the latest move of the drawing that it merely measures or copies."""
        settled: dict[str, str] = {}
        for name in self.record:
            step = self.record.step(name)
            measures = isinstance(step.move, Measure | Sense | Same) or (
                isinstance(step.move, Product) and self.segment_of(name)
            )
            sources = [
                settled[need] for need in step.needs if measures and "mu_" not in need and not need.startswith("l_")
            ]
            settled[name] = max(sources, key=self.index.__getitem__, default=name)
        return settled

    @cached_property
    def measures(self) -> dict[frozenset[str], list[str]]:
        found: dict[frozenset[str], list[str]] = {}
        for name in self.record:
            if isinstance(move := self.record.step(name).move, Measure) and not (move.along or move.scale):
                found.setdefault(frozenset((move.start, move.end)), []).append(name)
        return found

    def when_settled(self, step: str) -> int:
        return self.index[self.settled_by[step]]

    def segment_of(self, name: str) -> str | None:
        """The one measured segment that a result is proportional to."""
        move = self.record.step(name).move
        segments = (
            [need for need in move.times if isinstance(self.record.step(need).move, Measure)]
            if isinstance(move, Product)
            else []
        )
        return segments[0] if len(segments) == 1 and self.record.step(segments[0]).unit == "mm" else None

    def in_order(self, start: str, end: str) -> tuple[str, str]:
        """The steps that make a segment's ends, the earlier first."""
        first, last = sorted((_original(self.record, start), _original(self.record, end)), key=self.index.__getitem__)
        return first, last

    def stretched(self, start: str, end: str, record: Record, length: float) -> list[Changes]:
        """A segment's later point, moved to give this length: along the segment, or along a line that found it."""
        first, last = self.in_order(start, end)

        def places() -> Iterator[complex]:
            yield record[first] + unit(record[last] - record[first]) * length
            move = record.step(last).move
            for ray in (move.first, move.second) if isinstance(move, Meet) else ():
                along = ray.direction.make(record)
                base = foot(record[first], record[ray.through], along)
                if (rest := length**2 - abs(base - record[first]) ** 2) >= 0:
                    yield base + along * math.copysign(math.sqrt(rest), dot(along, record[last] - base))

        return [{last: place} for place in places()] if first != last else []


def _original(record: Record, name: str) -> str:
    move = record.step(name).move
    return _original(record, move.other) if isinstance(move, Same) else name
