"""The velocity plan."""

from graphplan._drawing.scales import fitting
from graphplan._language.markup import Markup
from graphplan._topics.mechanisms.linkage.model import Joint, Link, Linkage
from graphplan._topics.mechanisms.linkage.working.construction.builder import PlanBuilder
from graphplan._topics.mechanisms.linkage.working.construction.plan import POLE, Node, Pair, Plan
from graphplan._topics.mechanisms.linkage.working.construction.position import guide_direction, spot
from graphplan._worksheet.moves import Direction, Given, LayOff, Product, Same
from graphplan._worksheet.record import Record


def construct_velocities(linkage: Linkage, record: Record) -> Plan:
    pole = "pv" if "P" in linkage.owners else "p"
    speed = abs(linkage.drive.speed) * (linkage.size if linkage.drive.turns else 1.0)
    plan = Plan("velocity", "v", "m/s", pole, rate="omega", rate_letter="ω", rate_unit="rad/s")
    return _Velocities(linkage, record, plan).build(fitting(speed, 100))


class _Velocities(PlanBuilder):
    turning_parts = ("",)

    def start_driver(self, tip: Node) -> None:
        drive = self.linkage.drive
        plan = self.plan
        record = self.record
        if not drive.turns:
            speed = record.add("velocity.drive", Given(drive.speed), unit="m/s")
            self.put(tip, LayOff(plan.at(POLE), guide_direction(drive.joint), speed, plan.scale))
            return
        pivot = self.pivot(drive.joint)
        omega = record.add(f"omega_{drive.link}", Given(drive.speed), unit="rad/s")
        speed = record.add("velocity.drive", Product((omega, self.length(drive.link, pivot, tip))), unit="m/s")
        self.put(tip, LayOff(plan.at(POLE), Direction(spot(tip.place), spot(pivot.place), 1j), speed, plan.scale))
        plan.pairs[drive.link] = Pair(pivot, tip, pivot)

    def before_turning(self, link: int, about: Node, point: Node) -> tuple[Node, list[Markup]]:
        return about, []

    def before_sliding(self, joint: Joint, link: int, under: Node, point: Node, name: str) -> tuple[Node, list[Markup]]:
        return under, []

    def place_contact(self, wheel: Link, node: Node) -> None:
        self.put(node, Same(self.plan.at(POLE)))

    def last_term(self, subscript: str, *, sliding: bool) -> tuple[Markup, str]:
        return self.vector(subscript), f"v_{subscript}"
