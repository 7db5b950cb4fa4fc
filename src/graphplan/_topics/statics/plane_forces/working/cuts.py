"""N, Q and M in a frame by the method of sections, and the equilibrium of its joints."""

from collections.abc import Iterator, Sequence
from functools import partial

from graphplan._drawing.piecewise import Piece, Piecewise
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import indexed, symbol
from graphplan._topics.statics.plane_forces.model.frame import FORCES, PEAKS, Frame, Node, Segment
from graphplan._topics.statics.plane_forces.model.geometry import X, Y, Z
from graphplan._topics.statics.plane_forces.model.structure import Action
from graphplan._topics.statics.plane_forces.working.data import Units, free_body, intensities, pieces
from graphplan._topics.statics.plane_forces.working.diagram_scales import ordinate_scale
from graphplan._topics.statics.plane_forces.working.segment_loads import intensity, loads_on
from graphplan._topics.statics.plane_forces.working.terms import Acting, Sum, metres
from graphplan._worksheet.entries import Cell, Words
from graphplan._worksheet.expressions import Expression, Known, total
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import TRIAL_SIZE, Worksheet, quantity

JOINTS = "joints"
ORDINATES = "ordinates"
ENDS = ("start", "end")


def ordinates_of(force: str) -> str:
    """The name of a diagram's second scale factor."""
    return f"ordinates-{force}"


def piece_of(frame: Frame, segment: Segment, force: str, record: Record) -> Piece:
    """From the ordinates at the segment's start and the load on it."""
    span = segment.bar.length
    first, last = intensity(frame, segment, -segment.bar.along if force == "N" else segment.left)
    factors = [record.number(segment.step("Q" if force == "M" else force, "start")), first, (last - first) / span / 2]
    if force == "M":
        factors = [record.number(segment.step("M", "start")), *(one / n for n, one in enumerate(factors, 1))]
    return Piece(0.0, span, tuple(factors), record.number(segment.step(force, "end")))


def positive_side(frame: Frame, force: str) -> int:
    """1 where positive ordinates stand on a segment's left, and −1 on its right."""
    return -1 if force == "M" and frame.structure.moment_side == "tension" else 1


def noise(frame: Frame, force: str) -> float:
    return frame.structure.least_force * (frame.structure.size if force == "M" else 1)


def on_joint(frame: Frame, node: Node, segment: Segment) -> list[Action]:
    """What a segment does to the node at its end, for positive N, Q and M."""
    end = segment.nodes.index(node)
    sign = -1 if end else 1
    ways = (segment.bar.along, -segment.left, Z)
    at = frame.structure.points[node[1]]
    return [
        Action(segment.step(force, ENDS[end]), "", node[0], at, sign * way, is_couple=force == "M")
        for force, way in zip(FORCES, ways, strict=True)
    ]


def write_inner_forces(sheet: Worksheet, frame: Frame, actions: Sequence[Action]) -> list[Message]:
    """`actions` are all that act on the bodies, with the resultants of line loads and weights. Returns the findings."""
    return list(_Cuts(sheet, frame, actions).write())


class _Cuts:
    def __init__(self, sheet: Worksheet, frame: Frame, actions: Sequence[Action]) -> None:
        self.sheet = sheet
        self.frame = frame
        self.structure = frame.structure
        self.units = Units.of(frame.structure)
        self.actions = actions
        self.at_nodes = frame.at_nodes(actions)
        self.loads = {segment: loads_on(frame, segment) for segment in frame.segments}

    def write(self) -> Iterator[Message]:
        sheet = self.sheet
        frame = self.frame
        sheet.section(say("bodies.section.diagrams"), "M")
        sheet.say("bodies.say.signs")
        for weight in (load.action for load in self.structure.loads if load.spread):
            span = metres(sum(bar.length for bar in self.structure.bodies[weight.body].bars))
            sheet.say("bodies.say.spread", body=weight.body + 1)
            name = symbol("g", weight.body + 1)
            sheet.work(f"{weight.step}.q0", name, sheet[weight.step] / span, self.units.line_load)
        for segment in frame.segments:
            self._segment(segment)
        self._table()
        for force in FORCES:
            sheet.part(say(f"bodies.figure.{force}"), force)
            yield from self._extremes(force)
            sheet.show(force)
        if frame.joints:
            self._joints()

    def _unit(self, force: str) -> str:
        return self.units.moment if force == "M" else self.units.force

    def _carried(self, nodes: Sequence[Node], segments: Sequence[Segment]) -> list[Acting]:
        """All that acts on a part. A line load that is only partly on it goes in segment by segment."""
        actings = [Acting(one) for one in self.at_nodes if self.frame.node_of(one) in nodes]
        cut = {step for segment in self.frame.segments if segment not in segments for step in segment.load_steps}
        loads = [load for segment in segments for load in self.loads[segment]]
        actings += [Acting(one) for one in self.actions if one.source in {load.step for load in loads} - cut]
        for load in (load for load in loads if load.step in cut):
            ends = intensities(self.sheet, load, self.units.line_load)
            actings += [Acting(action, (size,)) for action, size in pieces(load, *ends)]
        return actings

    def _segment(self, segment: Segment) -> None:
        sheet = self.sheet
        bar = segment.bar
        parts = [self.frame.beyond(node, segment) for node in segment.nodes]
        side = min((0, 1), key=lambda end: len(self._carried(*parts[end])))
        nodes, segments = parts[side]
        sign = -1 if side else 1
        title = say("bodies.section.segment", number=segment.number, line=indexed("".join(bar.names)))
        sheet.part(title, "M", free_body(self.structure, segment.body))
        sheet.say("bodies.say.cut", point=indexed(bar.names[side]))
        for force in FORCES:
            for end in (side, 1 - side):
                at = (bar.start, bar.end)[end]
                step = segment.step(force, ENDS[end])
                axis = {"N": -bar.along, "Q": segment.left, "M": -Z}[force]
                if force != "M" and not any(intensity(self.frame, segment, axis)):
                    if end != side:
                        self._level(segment, force, side)
                        continue
                    name = symbol(force, segment.number)
                else:
                    name = symbol(force, segment.number, bar.names[end])
                actings = self._carried(nodes, segments if end == side else [*segments, segment])
                centre = at if force == "M" else None
                terms = Sum(sign * axis, centre, self.structure.size, self.structure.length_unit).terms(sheet, actings)
                sheet.work(step, name, total(terms), self._unit(force))
        self._peaks(segment)

    def _level(self, segment: Segment, force: str, side: int) -> None:
        same = self.sheet[segment.step(force, ENDS[side])]
        self.sheet.work(segment.step(force, ENDS[1 - side]), same.symbol, same, same.unit.label, listed=False)

    def _peaks(self, segment: Segment) -> None:
        sheet = self.sheet
        span = segment.bar.length
        shear, moment = (sheet[segment.step(force, "start")] for force in "QM")
        first, last = intensity(self.frame, segment, segment.left)
        if not (first or last):
            return
        load = quantity("", abs(first), self.units.line_load)
        growth = quantity("", abs(last - first), self.units.line_load)
        is_uniform = abs(last - first) <= 1e-12 * abs(first)
        turns = [z for z in piece_of(self.frame, segment, "M", sheet.record).turns if 1e-6 < z / span < 1 - 1e-6]
        for tag, turn in zip(PEAKS, turns, strict=False):
            sheet.say("bodies.say.peak", point=indexed(segment.bar.names[0]))
            if is_uniform:
                z = sheet.work(segment.step("z", tag), "z", total([(-first, shear / load)]), "m")
            else:
                z = sheet.take(
                    segment.step("z", tag), "z", partial(_zero_near, self.frame, segment, turn), shear, unit="m"
                )
            terms: list[tuple[float, Expression]] = [(1, moment), (1, shear * z), (first, load * z**2 / 2)]
            if not is_uniform:
                terms.append((last - first, growth * z**3 / (6 * metres(span))))
            formula = total(term for term in terms if term[0])
            sheet.work(segment.step("M", tag), symbol("M", segment.number, "z"), formula, self.units.moment)

    def _table(self) -> None:
        rows: list[list[Cell]] = [
            [str(segment.number), indexed(name), *(self.sheet[segment.step(force, end)] for force in FORCES)]
            for segment in self.frame.segments
            for name, end in zip(segment.bar.names, ENDS, strict=True)
        ]
        header: list[Words] = [say("bodies.table.segment"), say("bodies.table.point"), *FORCES]
        self.sheet.table(say("bodies.table.ordinates"), header, rows, ORDINATES)

    def _extremes(self, force: str) -> Iterator[Message]:
        sheet = self.sheet
        ordinates = []
        for segment in self.frame.segments:
            for one in Piecewise((piece_of(self.frame, segment, force, sheet.record),)).stations:
                step = segment.step(force, one.tag)
                ordinates.append((sheet.knowns.get(step, quantity("", one.value)), segment))
        sheet.say(f"bodies.say.draw_{self.structure.moment_side}" if force == "M" else "bodies.say.draw")
        knowns: list[Known] = [known for known, _ in ordinates]
        for name, pick in (("max", max), ("min", min)):
            rule = partial(lambda choose, *values: choose(values), pick)
            sheet.take(f"{force}_{name}", symbol(force, name), rule, *knowns, unit=self._unit(force))
        largest, where = max(ordinates, key=lambda one: round(abs(one[0].value) / noise(self.frame, force)))
        sheet.scale(force, "l", "m", self.structure.size)
        height = abs(largest.value) if abs(largest.value) > noise(self.frame, force) else self.structure.load_size
        curves = [piece_of(self.frame, segment, force, sheet.record) for segment in self.frame.segments]
        scale = ordinate_scale(self.frame, curves, height, positive_side(self.frame, force))
        sheet.scale(ordinates_of(force), force, self._unit(force), scale * TRIAL_SIZE, host=force)
        if force == "M" and abs(largest.value) > noise(self.frame, force):
            size = quantity("", abs(largest.value), self.units.moment)
            yield say("bodies.found.moment", moment=size, line=indexed("".join(where.bar.names)))

    def _joints(self) -> None:
        sheet = self.sheet
        sheet.section(say("bodies.figure.joints"), JOINTS)
        for node in self.frame.joints:
            cut = [action for segment in self.frame.meeting[node] for action in on_joint(self.frame, node, segment)]
            actings = [*map(Acting, cut), *self._carried([node], [])]
            sheet.say("bodies.say.joint", point=indexed(node[1]))
            sheet.reveal(joint_step(node))
            at = self.structure.points[node[1]]
            for heading, one in (("ΣF_{x}", Sum(X)), ("ΣF_{y}", Sum(Y)), (symbol("ΣM", node[1]), Sum(Z, at))):
                sheet.verify(heading, one.terms(sheet, actings))
        sheet.show(JOINTS)


def joint_step(node: Node) -> str:
    return f"joint.{node[0]}.{node[1]}"


def _zero_near(frame: Frame, segment: Segment, near: float, shear: float) -> float:
    first, last = intensity(frame, segment, segment.left)
    curve = Piece(0.0, segment.bar.length, (shear, first, (last - first) / segment.bar.length / 2), 0.0)
    return min(curve.zeros, key=lambda z: abs(z - near), default=near)
