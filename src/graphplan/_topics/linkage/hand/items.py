"""The values, segments, points and arms of a linkage, each tied to the step that settles it."""

import itertools
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial

from graphplan._checking.hand.scheme import Changes, Item, Paper, Spot, fixed, recorded, replacing
from graphplan._construction.moves import Measure, Meet, Product, Same, Sense
from graphplan._construction.plane import dot, foot, unit
from graphplan._construction.record import Record
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import indexed, plain
from graphplan._topics.linkage.graphical.equilibrium import Moments
from graphplan._topics.linkage.graphical.plan import POLE, Node, Plan, shown
from graphplan._topics.linkage.graphical.polygons import GroupForces, Side
from graphplan._topics.linkage.graphical.position import MU_L, spot
from graphplan._topics.linkage.study import Study

_TURNING = r"(omega|epsilon|Mi|MR)_.*|[FM]_bal|F_lever"
_SIZES = r"(v|a|an|at|ak|ar|R|Fi)_.*"
_USUAL = r"[va]_[A-Z]\d*|(omega|epsilon)_\d+|R_\d+_\d+|[FM]_bal|F_lever"
_POINT, _FROM_POLE, _SEGMENT, _DERIVED = range(4)  # the sequence of the items that one step settles


class Items:
    def __init__(self, study: Study) -> None:
        self.study, self.linkage, self.construction = study, study.linkage, study.construction
        self.record = self.construction.record
        self.plans = (self.construction.velocities, self.construction.accelerations)
        self.index = {name: index for index, name in enumerate(self.record)}

    def values(self) -> dict[str, Item]:
        values = {}
        for name, comparison in self.study.comparisons.items():
            turning = bool(re.fullmatch(_TURNING, name))
            item = Item(
                comparison.value.unit, name, (len(self.index),), fixed(comparison.value.analytic), turning=turning
            )
            if turning or name.startswith("P_"):
                item = replace(item, sign="optional")
            elif re.fullmatch(_SIZES, name):
                item = replace(item, sign="never")
            values[name] = self._recorded_value(name, item) if name in self.record else item
        return values

    def usual_values(self) -> list[str]:
        known = [
            f"{rate}_{link}"
            for rate in ("omega", "epsilon")
            for link in (*self.linkage.translating, self.linkage.drive.link)
        ]
        names = [name for name in self.study.comparisons if re.fullmatch(_USUAL, name) and name not in known]
        return sorted(
            names,
            key=lambda name: (self.index[self.settled_by[name]], self.index[name] if name[0] in "va" else math.inf),
        )

    def papers(self) -> dict[str, Paper]:
        papers = {"mechanism": self._mechanism()} | {plan.figure: self._plan(plan) for plan in self.plans}
        for forces in self.construction.polygons:
            papers[forces.moments.figure] = Paper("m", *self._arms(forces.moments, MU_L))
            papers[forces.figure] = self._polygon(forces)
        if lever := self.construction.lever:
            arms, usual = self._arms(lever.moments, lever.plan.scale)
            as_plan = self._plan(lever.plan)
            papers["lever"] = replace(as_plan, sections={**as_plan.sections, **arms}, usual=usual)
        return papers

    @cached_property
    def settled_by(self) -> dict[str, str]:
        """For each step, the latest move of the drawing that it merely measures or copies."""
        settled: dict[str, str] = {}
        for name in self.record:
            step = self.record.step(name)
            measures = isinstance(step.move, Measure | Sense | Same) or (
                isinstance(step.move, Product) and self._segment_of(name)
            )
            sources = [
                settled[need] for need in step.needs if measures and "mu_" not in need and not need.startswith("l_")
            ]
            settled[name] = max(sources, key=self.index.__getitem__, default=name)
        return settled

    def _segment_of(self, name: str) -> str | None:
        """The one measured segment that a result is proportional to."""
        move = self.record.step(name).move
        segments = (
            [need for need in move.times if isinstance(self.record.step(need).move, Measure)]
            if isinstance(move, Product)
            else []
        )
        return segments[0] if len(segments) == 1 and self.record.step(segments[0]).unit == "mm" else None

    def _recorded_value(self, name: str, item: Item) -> Item:
        step, move = self.settled_by[name], self.record.step(name).move
        item = replace(
            item,
            step=step,
            order=(self.index[step], _DERIVED, self.index[name]),
            read=recorded(name),
            adopt=replacing(name),
        )
        if item.sign != "never":
            item = replace(item, family="ω, ε" if name.startswith(("omega", "epsilon")) else "")
        if isinstance(move, Same):
            return replace(self._recorded_value(move.other, item), read=recorded(name))
        segment = self._segment_of(name)
        measure = self.record.step(segment).move if segment else move
        if not isinstance(measure, Measure):
            return replace(item, per_mm=self._laid_off(name))
        scale = measure.scale or next(need for need in move.needs if "mu_" in need)
        lengths = math.prod(self.record.number(need) for need in move.over) if isinstance(move, Product) else 1.0
        start, end = (point.partition(".")[2] for point in (measure.start, measure.end))
        rank = _DERIVED if item.turning else _FROM_POLE if start in ("pole", "origin") else _SEGMENT
        figure = scale.partition(".")[0] if "." in scale else measure.end.partition(".")[0]
        item = replace(item, order=(self.index[step], rank, self.index[name]), per_mm={figure: 1 / lengths})
        item = replace(item, spot=Spot(figure, name) if name.startswith("R_") else Spot(figure, end, start))
        if not segment:
            return item

        def adopt(record: Record, value: complex) -> list[Changes]:
            length = abs(value) * lengths / record.number(scale)
            moved = (
                _stretched(measure.start, measure.end, self.index, record, length)
                if figure in ("velocity", "acceleration")
                else []
            )
            return [*({**changes, name: value} for changes in moved), {segment: length, name: value}, {name: value}]

        return replace(item, adopt=adopt)

    def _laid_off(self, name: str) -> dict[str, float]:
        """A term that is computed and then laid off inherits the error of the velocities that it comes from."""
        if name.startswith("an_"):
            move = self.record.step(name).move
            assert isinstance(move, Product)
            speed = self.record.number(move.times[0]) * self.record.number(move.times[1])
            return {"acceleration": 1.0, "velocity": 2 * speed / self.record.number(move.over[0])}
        if name.startswith("ak_"):
            omega, speed = (abs(self.record.number(need)) for need in self.record.step(name).needs)
            return {"acceleration": 1.0, "velocity": 2 * omega + 2 * speed / self.linkage.size}
        return {}

    def _segment(self, start: str, end: str, scale: str, units: str, rank: int) -> Item:
        step = max(self.settled_by[start], self.settled_by[end], key=self.index.__getitem__)
        (figure, _, first), (_, _, last) = start.partition("."), end.partition(".")
        first, last = (
            (last, first) if self.index[self.settled_by[start]] > self.index[self.settled_by[end]] else (first, last)
        )

        def adopt(record: Record, value: complex) -> list[Changes]:
            length = abs(value) / record.number(scale)
            misread = [{name: length} for name in self.measures.get(frozenset((start, end)), ())]
            return [*_stretched(start, end, self.index, record, length), *misread]

        def read(record: Record) -> float:
            return abs(record[end] - record[start]) * record.number(scale)

        return Item(units, step, (self.index[step], rank, 0), read, adopt, "never", spot=Spot(figure, last, first))

    @cached_property
    def measures(self) -> dict[frozenset[str], list[str]]:
        found: dict[frozenset[str], list[str]] = {}
        for name in self.record:
            if isinstance(move := self.record.step(name).move, Measure) and not (move.along or move.scale):
                found.setdefault(frozenset((move.start, move.end)), []).append(name)
        return found

    def _point(self, name: str, scale: str, units: str, origin: str) -> Item:
        figure, _, mark = name.partition(".")
        step = self.settled_by[name]
        return Item(
            units,
            step,
            (self.index[step], _POINT, 0),
            lambda record: record[name] * record.number(scale),
            lambda record, value: [{step: value / record.number(scale)}],
            spot=Spot(figure, mark, origin),
        )

    def _mechanism(self) -> Paper:
        names = self.linkage.owners
        segments = {
            a + b: self._segment(spot(a), spot(b), MU_L, "m", _SEGMENT) for a, b in itertools.permutations(names, 2)
        }
        points = {name: self._point(spot(name), MU_L, "m", "") for name in names}
        bars = dict.fromkeys(("".join(link.ends) for link in self.linkage.moving_links if link.kind == "bar"), "")
        return Paper(
            "m",
            {"segments": segments, "points": points},
            {"segments": bars},
            tuple(self.linkage.frame.points),
            str.upper,
        )

    def _plan(self, plan: Plan) -> Paper:
        def name(tail: Node, tip: Node) -> str:
            return "".join(plan.pole_letter if node == POLE else node.key for node in (tail, tip))

        segments = {
            name(tail, tip): self._segment(
                plan.at(tail), plan.at(tip), plan.scale, plan.unit, _FROM_POLE if POLE in (tail, tip) else _SEGMENT
            )
            for tail, tip in itertools.permutations(plan.nodes, 2)
        }
        points = {node.key: self._point(plan.at(node), plan.scale, plan.unit, "pole") for node in plan.nodes}
        terms = {name(term.tail, term.tip): plain(term.symbol) for term in plan.terms if term.result}
        places = dict.fromkeys((term.tip.key for term in plan.terms if term.result), "")
        own_p = any(node.key == "p" for node in plan.nodes)
        spelling = partial(_spelled, plan.pole_letter, own_p)
        return Paper(
            plan.unit,
            {"segments": segments, "points": points},
            {"segments": terms, "points": places},
            ("pole",),
            spelling,
        )

    def _polygon(self, forces: GroupForces) -> Paper:
        segments, usual = {}, {}
        for side in forces.sides:
            name = side.mark or side.size.rpartition(".")[2]
            step = self.settled_by[side.size]
            read = partial(_side_length, side, forces.scale)
            item = Item(
                "N",
                step,
                (self.index[step], _SEGMENT, self.index[side.size]),
                read,
                partial(_resized, side.size),
                "never",
            )
            segments[name], usual[name] = (
                replace(item, spot=Spot(forces.figure, side.mark)),
                say("hand.hint.force", force=side.symbol),
            )
        return Paper("N", {"segments": segments}, {"segments": usual})

    def _arms(
        self, moments: Moments, scale: str
    ) -> tuple[dict[str, dict[str, Item]], dict[str, dict[str, Message | str]]]:
        arms: dict[str, Item] = {}
        usual: dict[str, Message | str] = {}
        for lever in moments.levers.values():
            name = plain(lever.symbol)
            twins = [other.name for other in moments.levers.values() if other.symbol == lever.symbol]

            def adopt(record: Record, value: complex, twins: list[str] = twins) -> list[Changes]:
                return [{twin: math.copysign(abs(value) / record.number(scale), record.number(twin)) for twin in twins}]

            if name not in arms:
                read = partial(_arm_length, lever.name, scale)
                arms[name] = Item(
                    "m",
                    lever.name,
                    (self.index[lever.name], _SEGMENT, 0),
                    read,
                    adopt,
                    "never",
                    spot=Spot(moments.figure, name),
                )
                about = lever.about.partition(".")[2]
                usual[name] = say(
                    "hand.hint.arm", force=lever.force.symbol, about=indexed("p" if about == "pole" else shown(about))
                )
        return {"arms": arms}, {"arms": usual}


def _spelled(pole: str, own_p: bool, typed: str) -> str:
    """The pole may be typed as p, pi, π or a Cyrillic letter that looks like one of them."""
    name = typed.casefold().translate(str.maketrans("р'", "p′"))
    if (
        name in ("pole", "pi", "π", "п")
        or (name == pole and not (own_p and pole == "p"))
        or (name == "p" and not own_p)
    ):
        return "pole"
    name = re.sub("^(pi|п)", "π", name)
    return name if own_p else re.sub("[pπ]", pole, name)


def _side_length(side: Side, scale: str, record: Record) -> float:
    return abs(record[side.tip] - record[side.tail]) * record.number(scale)


def _arm_length(name: str, scale: str, record: Record) -> float:
    return abs(record.number(name)) * record.number(scale)


def _resized(name: str, record: Record, value: complex) -> list[Changes]:
    return [{name: math.copysign(abs(value), record.number(name))}]


def _stretched(start: str, end: str, index: dict[str, int], record: Record, length: float) -> list[Changes]:
    """The later point of a segment, moved to give it this length: along the segment, or along a line that found it."""
    first, last = sorted((_original(record, start), _original(record, end)), key=index.__getitem__)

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
