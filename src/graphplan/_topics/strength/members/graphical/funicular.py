"""The force polygon and the funicular polygon of a determinate beam, in mm of paper.

The loads are laid off down one line, and each string is parallel to a ray from the pole. The closing line kinks at
the supports and meets the polygon wherever the moment is zero; then M = H·y. A line load acts as its resultant on
each segment, so the polygon touches the true curve at the ends of the segments, where it is read.
"""

import math
from dataclasses import dataclass, field

from graphplan._drawing.scales import fitting
from graphplan._language.catalogue import say
from graphplan._topics.strength.members.graphical.steps import Ledger, term
from graphplan._topics.strength.members.model import Member
from graphplan._worksheet.moves import RIGHT, UP, Derived, Direction, Given, LayOff, Line, Measure, Meet, Same

LENGTH_SCALE, FORCE_SCALE, POLE_DISTANCE, POLE = "funicular.scale", "forces.scale", "forces.H", "forces.pole"


@dataclass(frozen=True)
class Weight:
    """A force of the polygon: `step` holds its size."""

    step: str
    x: float
    node: int | None


@dataclass
class Funicular:
    """The names of the recorded points. `closing[j]` is the line left of support j; the last is past them all."""

    weights: list[Weight] = field(default_factory=list)
    load_line: list[str] = field(default_factory=list)
    strings: list[tuple[str, str, int]] = field(default_factory=list)  # two ends, and the ray it is parallel to
    polygon: list[tuple[str, str]] = field(default_factory=list)  # at the start and the end of each segment
    closed: list[tuple[str, str]] = field(default_factory=list)  # the closing line at the same places
    closing: list[Line] = field(default_factory=list)
    dividers: list[str] = field(default_factory=list)  # where the ray parallel to each closing line meets the load line
    results: list[str] = field(default_factory=list)


def has_funicular(member: Member) -> bool:
    bent = any(load.across or load.couple for load in member.point_loads) or any(map(any, member.intensities))
    return member.kind == "beam" and not member.bending_redundants and bent


class FunicularBuilder:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.record, self.member = ledger, ledger.record, ledger.member
        self.made = Funicular()
        self.pins: dict[int, str] = {}  # the polygon's point at each node, between the couples on either side of it

    def build(self) -> Funicular:
        self.ledger.given(LENGTH_SCALE, fitting(self.member.length, 130), "m")
        self.ledger.given(FORCE_SCALE, fitting(self.member.load_size, 60), "N")
        self.ledger.given(POLE_DISTANCE, 40.0, "mm")
        self.record.add("funicular.origin", Given(0j))
        self._weigh()
        self._force_polygon()
        self._strings()
        self._close()
        self._read()
        return self.made

    def _weigh(self) -> None:
        ledger, member = self.ledger, self.member
        for node, x in enumerate(member.cuts):
            here = (load for load in member.point_loads if load.node == node and load.across)
            self.made.weights += [Weight(f"load.F_{load.number}", x, node) for load in here]
            if node == len(member.segments) or not any(member.intensities[node]):
                continue
            (first, last), length = member.intensities[node], member.segments[node].length
            # A load that changes sign may have no resultant on its segment, so it acts as two triangles.
            parts = [(0.5, 0.0), (0.0, 0.5)] if first * last < 0 else [(0.5, 0.5)]
            for a, b in parts:
                centroid = (a * first + 2 * b * last) / (3 * (a * first + b * last))
                number = sum(weight.node is None for weight in self.made.weights) + 1
                step = ledger.sum(f"load.G_{number}", ledger.spread(node, a, b, ledger.lengths[node]), "N", "resultant")
                self.made.weights.append(Weight(step, x + centroid * length, None))

    def _force_polygon(self) -> None:
        points = self.made.load_line
        points.append(self.record.add("forces.0", Given(0j)))
        for n, weight in enumerate(self.made.weights, 1):
            move = LayOff(points[-1], UP, weight.step, FORCE_SCALE)
            points.append(self.record.add(f"forces.{n}", move, say("members.rule.lay_off")))
        places = [0.0, *(weight.x for weight in self.made.weights), self.member.length]
        shares = {name: (places[n + 1] - places[n]) / places[-1] for n, name in enumerate(points)}
        # Any pole will do; at this height the polygon ends as high as it starts.
        move_pole = Derived(
            lambda values: (
                values[POLE_DISTANCE] + 1j * math.fsum(values[name].imag * share for name, share in shares.items())
            ),
            (POLE_DISTANCE, *points),
        )
        self.record.add(POLE, move_pole, say("members.rule.pole"))

    def _upright(self, name: str, x: float) -> Line:
        if name not in self.record:
            self.record.add(name, LayOff("funicular.origin", RIGHT, x, LENGTH_SCALE))
        return Line(name, UP)

    def _section(self, node: int) -> Line:
        return self._upright(f"funicular.x{node}", self.member.cuts[node])

    def _string(self, through: str, ray: int) -> Line:
        return Line(through, Direction(POLE, self.made.load_line[ray]))

    def _strings(self) -> None:
        made, point, ray = self.made, "funicular.origin", 0

        def reach(name: str, upright: Line) -> str:
            self.record.add(name, Meet(self._string(point, ray), upright), say("members.rule.string", ray=ray))
            made.strings.append((point, name, ray))
            return name

        for node in range(len(self.member.cuts)):
            self.pins[node] = point = self._jump(point, node, on_right=False)
            point = self._jump(point, node, on_right=True)
            ray += sum(weight.node == node for weight in made.weights)
            if node == len(self.member.segments):
                break
            start = point
            while (
                ray < len(made.weights)
                and made.weights[ray].node is None
                and made.weights[ray].x < self.member.cuts[node + 1]
            ):
                point = reach(f"funicular.g{ray + 1}", self._upright(f"funicular.xg{ray + 1}", made.weights[ray].x))
                ray += 1
            point = reach(f"funicular.{node + 1}_end", self._section(node + 1))
            made.polygon.append((start, point))
        self.last = self._string(point, ray)

    def _jump(self, point: str, node: int, *, on_right: bool) -> str:
        """A couple shifts the next string by M/H."""
        for load in self.member.point_loads:
            if load.node == node and load.couple and load.on_right == on_right:
                shift = [term(1, f"load.M_{load.number}", over=[POLE_DISTANCE, FORCE_SCALE])]
                size = self.ledger.sum(f"funicular.shift_{load.number}", shift, "m", "couple_shift")
                point = self.record.add(f"funicular.m{load.number}", LayOff(point, UP, size, LENGTH_SCALE))
        return point

    def _close(self) -> None:
        """A span's closing line is drawn as soon as two of its points are known, or one point and its direction."""
        supports = self.member.supports
        lines = {0: self._string("funicular.origin", 0), len(supports): self.last}
        while len(lines) <= len(supports):
            for span in sorted(set(range(len(supports))) - set(lines)):
                first, last = supports[span - 1], supports[span]
                known = {node: self.pins[node] for node in self.member.hinges if first.node <= node <= last.node}
                sides = [(one, lines[other]) for one, other in ((first, span - 1), (last, span + 1)) if other in lines]
                parallel = [line.direction for one, line in sides if not one.holds_across]
                passing = [(one, line) for one, line in sides if not one.holds_turning and one.node not in known]
                if len(known) + len(passing) + len(parallel) < 2:
                    continue
                points = list(known.values())
                for support, line in passing:
                    move = Meet(line, self._section(support.node))
                    points.append(self.record.add(f"funicular.{support.name}", move, say("members.rule.closing")))
                lines[span] = Line(points[0], parallel[0] if parallel else Direction(points[1], points[0]))
                break
            else:
                raise AssertionError("a determinate beam always has a closing line")
        self.made.closing = [lines[span] for span in range(len(supports) + 1)]

    def _read(self) -> None:
        made, record, supports = self.made, self.record, self.member.supports
        for span, line in enumerate(made.closing):
            ends = {0: made.load_line[0], len(supports): made.load_line[-1]}
            ray = Same(ends[span]) if span in ends else Meet(Line(POLE, line.direction), Line("forces.0", UP))
            made.dividers.append(record.add(f"forces.k{span}", ray, say("members.rule.divider")))
        for span, support in enumerate(supports):
            if support.holds_across:
                drawn = record.add(
                    f"forces.R_{support.name}", Measure(made.dividers[span + 1], made.dividers[span], UP), unit="mm"
                )
                made.results.append(
                    self.ledger.sum(f"R_{support.name}_funicular", [term(1, drawn, FORCE_SCALE)], "N", "measured")
                )
            if support.holds_turning:
                left, right = (
                    record.add(f"funicular.{support.name}_{side}", Meet(line, self._section(support.node)))
                    for side, line in zip(("left", "right"), made.closing[span:], strict=False)
                )
                self._moment(f"MR_{support.name}", right, left)
        for index, points in enumerate(made.polygon):
            line = made.closing[sum(support.node <= index for support in supports)]
            start, end = (
                record.add(f"funicular.c{index + 1}_{tag}", Meet(line, self._section(index + side)))
                for side, tag in enumerate(("start", "end"))
            )
            made.closed.append((start, end))
            self._moment(f"M_{index + 1}_start", points[0], start)
            self._moment(f"M_{index + 1}_end", points[1], end)

    def _moment(self, name: str, low: str, high: str) -> None:
        drawn = self.record.add(f"funicular.{name}", Measure(low, high, UP), unit="mm")
        product = [term(1, POLE_DISTANCE, FORCE_SCALE, drawn, LENGTH_SCALE)]
        self.made.results.append(self.ledger.sum(f"{name}_funicular", product, "N*m", "funicular_moment"))
