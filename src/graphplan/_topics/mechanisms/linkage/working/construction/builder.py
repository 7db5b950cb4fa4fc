"""What the two plans have in common: the order of their points, and similar figures.

Every unknown point lies where two lines meet. Each line comes from one joint: a hinge gives a line across its
link, a slide a line along its guide. The plans differ only in what is laid off before such a line is drawn.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from graphplan._language.markup import Markup, symbol
from graphplan._topics.mechanisms.linkage.model import FRAME, Group, Joint, Leg, Link, Linkage
from graphplan._topics.mechanisms.linkage.model.terms import Coincident, Relative, Sliding
from graphplan._topics.mechanisms.linkage.working.construction.plan import (
    POLE,
    Node,
    Pair,
    Plan,
    Term,
    between,
    guide_caption,
    shown,
    turns_with,
)
from graphplan._topics.mechanisms.linkage.working.construction.position import MU_L, contact, guide_direction, pin, spot
from graphplan._topics.mechanisms.linkage.working.construction.special_points import special_point
from graphplan._worksheet.moves import Direction, Given, Line, Measure, Meet, Move, Product, Same, Sense, Similar
from graphplan._worksheet.record import Record


@dataclass(frozen=True)
class Locus:
    line: Line
    equations: list[str]


class PlanBuilder(ABC):
    turning_parts: tuple[str, ...]  # the superscripts of the terms of one point's turning about another

    def __init__(self, linkage: Linkage, record: Record, plan: Plan) -> None:
        self.linkage = linkage
        self.record = record
        self.plan = plan
        self.helpers: dict[tuple[object, ...], Node] = {}

    @abstractmethod
    def start_driver(self, tip: Node) -> None: ...

    @abstractmethod
    def before_turning(self, link: int, about: Node, point: Node) -> tuple[Node, list[Markup]]:
        """Lays off what is known of a point's turning about another. Returns where that ends, and its symbols."""

    @abstractmethod
    def before_sliding(self, joint: Joint, link: int, under: Node, point: Node, name: str) -> tuple[Node, list[Markup]]:
        """The same for a point's sliding."""

    @abstractmethod
    def place_contact(self, wheel: Link, node: Node) -> None: ...

    @abstractmethod
    def last_term(self, subscript: str, *, sliding: bool) -> tuple[Markup, str]:
        """The symbol of the term whose direction alone is known, and its result's name."""

    def shifted_to_special(self, base: int, locus: Locus, point: Node, special: Node) -> Line:
        """The line of Assur's point, from the line of a base's point on the same leg."""
        return locus.line

    def build(self, scale: float) -> Plan:
        plan = self.plan
        record = self.record
        drive = self.linkage.drive
        record.add(plan.scale, Given(scale), unit=f"({plan.unit})/mm")
        self.put(POLE, Given(0j))
        for name in self.linkage.frame.points:
            self.put(Node(name, name), Same(plan.at(POLE)))
        self.start_driver(Node(drive.tip, drive.tip))
        self._complete(drive.group)
        for group in self.linkage.groups:
            if len(group.legs) == 3:
                self._class_three(group)
            elif len(group.links) == 2:
                first, first_locus = self._through(group, group.legs[0])
                second = group.legs[1]
                self._meet(first, first_locus, self._locus(second, first))
            self._complete(group)
        self._read_off()
        return plan

    def put(self, node: Node, move: Move) -> Node:
        self.record.add(self.plan.at(node), move)
        self.plan.nodes.append(node)
        return node

    def helper(self, name: str, place: str, *identity: object) -> Node:
        """A point that is not the user's, under a name that is still free."""
        if identity not in self.helpers:
            name = self.linkage.free_name(name)
            while any(node.name == name for node in self.helpers.values()):
                name += "′"
            self.helpers[identity] = Node(name, place)
        return self.helpers[identity]

    def vector(self, subscript: str, sup: str = "") -> Markup:
        return symbol(self.plan.letter, subscript, sup, bar=True)

    def length(self, link: int, about: Node, point: Node) -> str:
        """The step with the true distance between two points: from the file, or measured on the mechanism."""
        name = f"l_{about.name}{point.name}"
        points = self.linkage.links[link].points
        if name not in self.record:
            if about.place in points and point.place in points:
                self.record.add(name, Given(abs(points[point.place] - points[about.place])), unit="m")
            else:
                self.record.add(name, Measure(spot(about.place), spot(point.place), None, MU_L), unit="m")
        return name

    def measured(self, tail: Node, tip: Node) -> str:
        name = self.plan.segment(tail, tip)
        if name not in self.record:
            self.record.add(name, Measure(self.plan.at(tail), self.plan.at(tip)), unit="mm")
        return name

    def relative(self, link: int, about: Node, point: Node) -> Relative | None:
        known = self.linkage.owners
        return Relative(link, point.place, about.place) if {about.place, point.place} <= known.keys() else None

    def turning(self, link: int, about: Node, point: Node, *, gives_rate: bool = True) -> Locus:
        start, known = self.before_turning(link, about, point)
        last, result = self.last_term(point.name + about.name, sliding=False)
        fixed = about.place in self.linkage.frame.points
        meaning = self.relative(link, about, point) if gives_rate and not (fixed and start == about) else None
        self.plan.terms.append(Term(start, point, last, "relative", result if meaning else "", meaning))
        if gives_rate:
            self.plan.pairs[link] = Pair(about, point, start)
        across = Direction(spot(point.place), spot(about.place), 1j)
        line = Line(self.plan.at(start), across, "⊥" + between(about.place, point.place))
        return Locus(line, self._equation(point, [self.vector(about.name), *known, last]))

    def pivot(self, joint: Joint) -> Node:
        """The known point that a link turns about."""
        if joint.kind == "hinge":
            return Node(joint.point, joint.point)
        node = self.helper(f"P{joint.second}", contact(joint.second), joint)
        if node not in self.plan.nodes:
            self.plan.contacts.append(node.name)
            self.place_contact(self.linkage.links[joint.second], node)
        return node

    def _sliding(self, joint: Joint, link: int, under: Node, point: Node) -> Locus:
        """`point` of `link` slides past `under`, which is on the joint's other link."""
        assert joint.guide is not None
        caption = "∥" + guide_caption(joint.guide)
        if under == POLE:
            return Locus(
                Line(self.plan.at(POLE), guide_direction(joint), caption), [f"{self.vector(point.name)} {caption}"]
            )
        name = "".join(self._numbered(node, owner).name for node, owner in ((point, link), (under, joint.other(link))))
        start, known = self.before_sliding(joint, link, under, point, name)
        last, result = self.last_term(name, sliding=True)
        self.plan.terms.append(Term(start, point, last, "relative", result, Sliding(joint)))
        line = Line(self.plan.at(start), guide_direction(joint), caption)
        return Locus(line, self._equation(point, [self.vector(under.name), *known, last]))

    def _numbered(self, node: Node, link: int) -> Node:
        """A point under the name that says whose it is: A2 for A on link 2."""
        numbered = self.helper(f"{shown(node.place)}{link}", node.place, node.place, link)
        if node.place in self.linkage.owners:
            self.plan.carriers[numbered] = link
        return numbered

    def _under(self, link: int, place: str) -> Node:
        return Node(place, place) if place in self.linkage.links[link].points else self._numbered(Node("", place), link)

    def _equation(self, point: Node, terms: list[Markup]) -> list[str]:
        return [f"{self.vector(point.name)} = {' + '.join(terms)}"]

    def _locus(self, leg: Leg, point: Node) -> Locus:
        """The line on which a leg's outer joint puts a point of its link."""
        joint = leg.outer
        track = self.linkage.links[leg.link].track
        if joint.kind == "slide":
            under = POLE if leg.start == FRAME else self._image(leg.start, self._under(leg.start, point.place))
            return self._sliding(joint, leg.link, under, point)
        if track and point.place == joint.point:
            if track.guide is None:
                return self.turning(leg.link, Node(track.hub, track.hub), point, gives_rate=False)
            caption = "∥" + guide_caption(track.guide)
            line = Line(self.plan.at(POLE), Direction(turn=track.guide.direction), caption)
            return Locus(line, [f"{self.vector(point.name)} {caption}"])
        return self.turning(leg.link, self.pivot(joint), point)

    def _through(self, group: Group, leg: Leg) -> tuple[Node, Locus]:
        """A point of the base, and the line on which a leg of two joints puts it."""
        assert leg.inner is not None
        if leg.inner.kind == "hinge":
            point = Node(leg.inner.point, leg.inner.point)
            return point, self._locus(leg, point)
        point = self._under(group.base, pin(leg.outer))
        return point, self._sliding(leg.inner, group.base, self.pivot(leg.outer), point)

    def _meet(self, point: Node, first: Locus, second: Locus) -> None:
        self.put(point, Meet(first.line, second.line))
        self.plan.equations[point] = (first.equations, second.equations)
        self.plan.rays += [(first.line, point), (second.line, point)]

    def _class_three(self, group: Group) -> None:
        """Assur's special point is the base's point where two legs' lines cross: both legs give it a line."""
        found = [self._through(group, leg) for leg in group.legs]
        legs = [Line(spot(point.place), locus.line.direction.turned(1j)) for point, locus in found]
        name = special_point(self.record, group, legs)
        last = int(self.record.number(spot(f"{name}_leg")))
        special = self.helper("S", name, group)
        first, second = (index for index in range(3) if index != last)
        self.plan.special_points.append((special, (found[first][0].place, found[second][0].place)))
        one, other = (self._to_special(group.base, *found[leg], special) for leg in (first, second))
        self._meet(special, one, other)
        self._meet(*found[last], self.turning(group.base, special, found[last][0]))
        for index in (first, second):
            self._image(group.base, found[index][0])

    def _to_special(self, base: int, point: Node, locus: Locus, special: Node) -> Locus:
        """A leg's equation is that of its end. One more leads from there to Assur's point."""
        parts = [self.vector(special.name + point.name, part) for part in self.turning_parts]
        onward = self._equation(special, [self.vector(point.name), *parts])
        return Locus(self.shifted_to_special(base, locus, point, special), locus.equations + onward)

    def _complete(self, group: Group) -> None:
        """The angular rates of a group's links, then all their other points."""
        for number in group.links:
            link = self.linkage.links[number]
            if link.track and number not in self.plan.pairs:
                joint = next(joint for joint in group.joints if joint.kind == "roll")
                about = self.pivot(joint)
                centre = Node(link.ends[0], link.ends[0])
                self.plan.pairs[number] = Pair(about, centre, self.before_turning(number, about, centre)[0])
        for number in sorted(group.links, key=lambda number: number not in self.plan.pairs):
            if f"{self.plan.rate}_{number}" not in self.record:
                self._angular_rate(number, group)
        for number in group.links:
            link = self.linkage.links[number]
            self.plan.bodies[number] = [self._image(number, Node(name, name)) for name in link.points]

    def _angular_rate(self, link: int, group: Group) -> None:
        plan = self.plan
        name = f"{self.plan.rate}_{link}"
        unit = plan.rate_unit
        if link in self.linkage.translating:
            self.record.add(name, Given(0.0), unit=unit)
        elif pair := plan.pairs.get(link):
            across = Direction(spot(pair.point.place), spot(pair.about.place), 1j)
            sense = self.record.add(
                f"{plan.figure}.sense_{link}", Sense(plan.at(pair.across), plan.at(pair.point), across)
            )
            move = Product(
                (sense, self.measured(pair.across, pair.point), plan.scale),
                (self.length(link, pair.about, pair.point),),
            )
            self.record.add(name, move, unit=unit)
        else:
            self.record.add(name, Same(f"{self.plan.rate}_{turns_with(self.linkage, plan, link)}"), unit=unit)

    def _image(self, link: int, node: Node) -> Node:
        """Any point of a link whose motion is known, by the theorem of similar figures."""
        plan = self.plan
        if node in plan.nodes:
            return node
        own = [Node(name, name) for name in self.linkage.links[link].points]
        own += [helper for identity, helper in self.helpers.items() if identity[1:] == (link,)]
        start = plan.pairs[link].about if link in plan.pairs else next(one for one in own if one in plan.nodes)
        if link in self.linkage.translating:
            return self.put(node, Same(plan.at(start)))
        pair = plan.pairs[turns_with(self.linkage, plan, link)]
        places = [spot(one.place) for one in (start, node, pair.about, pair.point)]
        move = Similar(
            plan.at(start), (places[0], places[1]), (places[2], places[3]), (plan.at(pair.about), plan.at(pair.point))
        )
        return self.put(node, move)

    def _read_off(self) -> None:
        plan = self.plan
        record = self.record
        absolute: list[Term] = []
        for name in self.linkage.moving_points:
            node = Node(name, name)
            absolute.append(Term(POLE, node, self.vector(name), "absolute", f"{plan.letter}_{name}"))
            for letter, way in (("x", 1), ("y", 1j)):
                along = Measure(plan.at(POLE), plan.at(node), Direction(turn=way), plan.scale)
                record.add(f"{plan.letter}{letter}_{name}", along, unit=plan.unit)
        for identity, node in self.helpers.items():
            if identity[0] != node.place or not isinstance(link := identity[1], int):
                continue
            if node not in plan.nodes:
                self.put(node, Same(plan.at(Node(node.place, node.place))))
            else:
                meaning = Coincident(link, node.place)
                absolute.append(
                    Term(POLE, node, self.vector(node.name), "absolute", f"{plan.letter}_{node.name}", meaning)
                )
        plan.terms[:0] = absolute
        for term in plan.terms:
            if term.result:
                segment = self.measured(term.tail, term.tip)
                if term.result not in record:
                    record.add(term.result, Product((segment, plan.scale)), unit=plan.unit)
