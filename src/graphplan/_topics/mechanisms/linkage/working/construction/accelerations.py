"""The acceleration plan. Its normal and Coriolis terms come from segments of the velocity plan."""

from dataclasses import replace

from graphplan._drawing.scales import fitting
from graphplan._language.markup import Markup
from graphplan._topics.mechanisms.linkage.model import Joint, Link, Linkage
from graphplan._topics.mechanisms.linkage.model.terms import Sliding
from graphplan._topics.mechanisms.linkage.working.construction.builder import Locus, PlanBuilder
from graphplan._topics.mechanisms.linkage.working.construction.plan import (
    POLE,
    Coriolis,
    Node,
    Normal,
    Pair,
    Plan,
    Rolling,
    Term,
)
from graphplan._topics.mechanisms.linkage.working.construction.position import guide_direction, spot
from graphplan._worksheet.moves import Direction, Given, LayOff, Line, Measure, Product
from graphplan._worksheet.record import Record


def construct_accelerations(linkage: Linkage, record: Record, velocities: Plan) -> Plan:
    drive = linkage.drive
    typical = drive.speed**2 * (linkage.size if drive.turns else 1 / linkage.size)
    return _Accelerations(linkage, record, velocities).build(fitting(typical, 100))


class _Accelerations(PlanBuilder):
    turning_parts = ("n", "τ")

    def __init__(self, linkage: Linkage, record: Record, velocities: Plan) -> None:
        plan = Plan("acceleration", "a", "m/s2", "π", rate="epsilon", rate_letter="ε", rate_unit="rad/s2")
        super().__init__(linkage, record, plan)
        self.velocities = velocities

    def start_driver(self, tip: Node) -> None:
        drive = self.linkage.drive
        plan = self.plan
        record = self.record
        if not drive.turns:
            size = record.add("acceleration.drive", Given(drive.acceleration), unit=plan.unit)
            self.put(tip, LayOff(plan.at(POLE), guide_direction(drive.joint), size, plan.scale))
            return
        pivot = self.pivot(drive.joint)
        epsilon = record.add(f"epsilon_{drive.link}", Given(drive.acceleration), unit="rad/s2")
        start = tip
        if not drive.acceleration:
            self._normal(drive.link, pivot, tip, tip)
        else:
            start = self.before_turning(drive.link, pivot, tip)[0]
            last, result = self.last_term(tip.name + pivot.name, sliding=False)
            size = record.add(
                "acceleration.drive", Product((epsilon, self.length(drive.link, pivot, tip))), unit=plan.unit
            )
            self.put(tip, LayOff(plan.at(start), Direction(spot(tip.place), spot(pivot.place), 1j), size, plan.scale))
            meaning = self.relative(drive.link, pivot, tip)
            plan.terms.append(Term(start, tip, last, "relative", result if meaning else "", meaning))
        plan.pairs[drive.link] = Pair(pivot, tip, start)

    def before_turning(self, link: int, about: Node, point: Node) -> tuple[Node, list[Markup]]:
        end = self.helper(f"N{link}", "", "normal", about, point)
        name = point.name + about.name
        self._normal(link, about, point, end)
        pair = self.velocities.pairs.get(link)
        meaning = self.relative(link, about, point) if pair and (pair.about, pair.point) == (about, point) else None
        self.plan.terms.append(
            Term(about, end, self.vector(name, "n"), "relative", f"an_{name}" if meaning else "", meaning)
        )
        return end, [self.vector(name, "n")]

    def before_sliding(self, joint: Joint, link: int, under: Node, point: Node, name: str) -> tuple[Node, list[Markup]]:
        if link in self.linkage.translating:
            return under, []
        plan = self.plan
        record = self.record
        velocities = self.velocities
        size = record.add(
            f"ak_{name}", Product((f"omega_{link}", f"v_{name}"), factor=2, unsigned=True), unit=plan.unit
        )
        turned = Direction(velocities.at(point), velocities.at(under), 1j, f"omega_{link}")
        several = (
            sum(one.kind == "slide" and one.first not in self.linkage.translating for one in self.linkage.joints) > 1
        )
        end = self.put(
            self.helper(f"K{link}" if several else "K", "", joint), LayOff(plan.at(under), turned, size, plan.scale)
        )
        plan.laid_off[end] = Coriolis(link, name)
        plan.terms.append(Term(under, end, self.vector(name, "k"), "coriolis", size, Sliding(joint)))
        return end, [self.vector(name, "k")]

    def place_contact(self, wheel: Link, node: Node) -> None:
        """The point of contact is at rest for the instant, but accelerates toward the wheel's centre."""
        track = wheel.track
        plan = self.plan
        assert track is not None
        radius = wheel.radius * (1.0 if track.guide else track.radius / track.centres_radius)
        omega = f"omega_{wheel.number}"
        size = self.record.add(
            f"acceleration.contact_{wheel.number}", Product((omega, omega), factor=radius), unit=plan.unit
        )
        self.put(node, LayOff(plan.at(POLE), Direction(spot(wheel.ends[0]), spot(node.place)), size, plan.scale))
        plan.laid_off[node] = Rolling(wheel.number)
        plan.terms.append(Term(POLE, node, self.vector(node.name), "absolute"))

    def last_term(self, subscript: str, *, sliding: bool) -> tuple[Markup, str]:
        return (
            (self.vector(subscript, "r"), f"ar_{subscript}")
            if sliding
            else (self.vector(subscript, "τ"), f"at_{subscript}")
        )

    def shifted_to_special(self, base: int, locus: Locus, point: Node, special: Node) -> Line:
        start = next(node for node in self.plan.nodes if self.plan.at(node) == locus.line.through)
        omega = f"omega_{base}"
        name = special.name + point.name
        size = self.record.add(
            f"acceleration.normal_{name}",
            Product((omega, omega, self.length(base, point, special))),
            unit=self.plan.unit,
        )
        toward = Direction(spot(point.place), spot(special.place))
        end = self.put(
            self.helper(f"N{base}", "", "normal", point, special),
            LayOff(locus.line.through, toward, size, self.plan.scale),
        )
        self.plan.laid_off[end] = Normal(base, about=point, point=special, by_rate=True)
        self.plan.terms.append(Term(start, end, self.vector(name, "n"), "relative"))
        return replace(locus.line, through=self.plan.at(end))

    def _normal(self, link: int, about: Node, point: Node, end: Node) -> None:
        """Lays off v²/l from the image of `about`, in the direction from `point` to `about`."""
        record = self.record
        velocities = self.velocities
        name = point.name + about.name
        segment = velocities.segment(about, point)
        if segment not in record:
            record.add(segment, Measure(velocities.at(about), velocities.at(point)), unit="mm")
        square = Product((segment, velocities.scale) * 2, (self.length(link, about, point),))
        self.plan.laid_off[end] = Normal(link, about, point)
        size = record.add(f"an_{name}", square, unit=self.plan.unit)
        self.put(
            end, LayOff(self.plan.at(about), Direction(spot(about.place), spot(point.place)), size, self.plan.scale)
        )
