"""The linkage over its cycle by the graphical route: extreme and numbered positions, their plans, the diagrams.

Only the driver's coordinates come from the analytic side. Every length and rate is measured on a construction.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from graphplan._topics.mechanisms.linkage.analytic.cycle import Stroke
from graphplan._topics.mechanisms.linkage.analytic.setting import Setting
from graphplan._topics.mechanisms.linkage.graphical.differentiation import Diagrams, differentiate
from graphplan._topics.mechanisms.linkage.graphical.loads import DrawnStroke
from graphplan._topics.mechanisms.linkage.graphical.position import construct_position, stroke_place
from graphplan._topics.mechanisms.linkage.graphical.route import Construction, construct_plans
from graphplan._topics.mechanisms.linkage.model import Linkage, Load
from graphplan._worksheet.record import Record

_FEWEST_INTERVALS = 24


@dataclass(frozen=True)
class Course:
    setting: Setting
    drawn: Record

    @cached_property
    def steady(self) -> Linkage:
        """Over the cycle the driver keeps its speed."""
        linkage = self.setting.linkage
        return replace(linkage, drive=replace(linkage.drive, acceleration=0.0))

    def mechanism_at(self, coordinate: float) -> Record:
        return construct_position(self.setting.linkage, self.setting.chain.position(coordinate), self.drawn)

    def extremes(self, stroke: Stroke) -> dict[int, Record]:
        return {end: self.mechanism_at(coordinate) for end, coordinate in stroke.inputs.items()}

    def measured_stroke(self, stroke: Stroke, way: int = 0) -> DrawnStroke:
        places = {end: stroke_place(self.steady, record, stroke.link) for end, record in self.extremes(stroke).items()}
        swings, length = self.setting.cycle.swings(stroke.link), places[1] - places[-1]
        return DrawnStroke(stroke.link, places[-(way or 1)], length % math.tau if swings else length, way, swings)

    def load_strokes(self) -> dict[Load, DrawnStroke]:
        loads = (load for load in self.steady.loads if load.follows_stroke)
        return {load: self.measured_stroke(*self.setting.stroke_for(load)) for load in loads}

    @cached_property
    def coordinates(self) -> dict[int, float]:
        """The numbered positions that can be assembled."""
        numbered = self.setting.numbered
        whole = self.setting.chain.assembles(np.array(numbered))
        return {number: coordinate for number, coordinate in enumerate(numbered) if whole[number]}

    @cached_property
    def mechanisms(self) -> dict[int, Record]:
        return {number: self.mechanism_at(coordinate) for number, coordinate in self.coordinates.items()}

    @cached_property
    def plans(self) -> dict[int, Construction]:
        """A position at or next to a singular one has none."""
        regular = self.setting.chain.is_regular(np.array([*self.coordinates.values()]))
        return {
            number: construct_plans(self.steady, self.mechanism_at(coordinate))
            for (number, coordinate), has_plans in zip(self.coordinates.items(), regular, strict=True)
            if has_plans
        }

    @cached_property
    def working_number(self) -> int | None:
        """The numbered position that is the drawn one, if any is."""
        turn = self.setting.cycle.period if self.steady.drive.joint.kind == "hinge" else math.inf
        gaps = {number: abs(math.remainder(at - self.setting.drawn, turn)) for number, at in self.coordinates.items()}
        return next((number for number, gap in gaps.items() if gap < 1e-6), None)

    @cached_property
    def diagram_inputs(self) -> np.ndarray:
        """The driver's coordinate at the ends of the diagrams' intervals, in the order of the motion."""
        setting, drive, cycle = self.setting, self.steady.drive, self.setting.cycle
        if cycle.periodic:
            first, span, steps = setting.numbered[0], drive.sense * cycle.period, setting.count
        elif drive.range or drive.coordinate is not None:
            first, span, steps = setting.numbered[0], setting.numbered[-1] - setting.numbered[0], drive.count - 1
        else:
            low, high = cycle.low + (cycle.high - cycle.low) / 24, cycle.high - (cycle.high - cycle.low) / 24
            first, span, steps = low if drive.sense > 0 else high, drive.sense * (high - low), _FEWEST_INTERVALS
        turns = cycle.turns if cycle.periodic else 1
        count = self.steady.cycle.intervals or steps * math.ceil((_FEWEST_INTERVALS - 2) * turns / steps)
        return first + span * np.arange(count + 1) / count

    @property
    def duration(self) -> float:
        return float((self.diagram_inputs[-1] - self.diagram_inputs[0]) / self.steady.drive.speed)

    @cached_property
    def diagrams(self) -> Diagrams | None:
        """Of the output's travel from the first position, positive the way it works."""
        output = self.setting.output
        if output is None or not self.setting.chain.assembles(self.diagram_inputs).all():
            return None
        places = np.array(
            [stroke_place(self.steady, self.mechanism_at(float(at)), output) for at in self.diagram_inputs]
        )
        places = np.unwrap(places) if self.setting.cycle.swings(output) else places
        travel = (places - places[0]) * self.setting.working
        return differentiate([float(value) for value in travel], self.duration, periodic=self.setting.cycle.repeats)
