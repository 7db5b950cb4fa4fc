"""The velocity and acceleration plans, step by step as the record has them."""

import itertools

from graphplan._geometry import cross
from graphplan._language.catalogue import say
from graphplan._language.markup import Markup, indexed, symbol
from graphplan._topics.mechanisms.linkage.figures.tables import unbarred
from graphplan._topics.mechanisms.linkage.graphical.plan import POLE, Node, Plan, between, shown
from graphplan._topics.mechanisms.linkage.note.account import Account, sense
from graphplan._topics.mechanisms.linkage.note.readings import PlanReadings
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.moves import LayOff, Meet, Product, Same, Similar
from graphplan._worksheet.record import Step

_COINCIDE = 1e-7  # mm


def write_plans(account: Account) -> None:
    construction = account.study.construction
    velocities = _PlanText(account, construction.velocities, None)
    velocities.write()
    _PlanText(account, construction.accelerations, velocities).write()


class _PlanText(PlanReadings):
    def __init__(self, account: Account, plan: Plan, velocities: "_PlanText | None") -> None:
        super().__init__(account, plan)
        self.velocities = velocities or self
        self.rate, self.greek, self.rate_unit = ("epsilon", "ε", "rad/s2") if velocities else ("omega", "ω", "rad/s")
        self.announced: set[str] = set()  # the points whose vector equations have been written

    def write(self) -> None:
        writer, plan = self.writer, self.plan
        writer.part(say(f"linkage.title.{plan.figure}"))
        fixed = Markup(", ".join(self.plan.label(Node(name)) for name in self.linkage.frame.points))
        opening = {
            "see": writer.reference(self.exhibit),
            "scale": writer.stated(self.scale),
            "pole": self.plan.label(POLE),
        }
        writer.paragraph(
            self._words("opening", **opening), *[say("note_linkage.plan.fixed", points=fixed)] * bool(fixed)
        )
        writer.show(say(f"linkage.title.{plan.figure}"), self.exhibit)
        steps = itertools.dropwhile(lambda name: name != plan.scale, self.record)
        for step in map(self.record.step, steps):
            node = self.nodes.get(step.name)
            if node and node != POLE and node.name not in self.linkage.frame.points:
                self._point(step, node)
            elif step.name.startswith(f"{self.rate}_"):
                self._rate(step, int(step.name.partition("_")[2]))
        self._table()

    def _point(self, step: Step, node: Node) -> None:
        terms = [term for term in self.plan.terms if term.tip == node and term.result]
        match step.move:
            case LayOff():
                if ahead := self._leads_to(step.name):
                    self._equations(ahead)
                self._lay_off(step.move, node)
            case Meet():
                self._equations(step.name)
                self._meet(step.move, node)
            case Similar():
                self._similar(step.move, node)
            case Same() if self.nodes[step.move.other] == POLE and node.place.startswith("contact"):
                self.writer.paragraph(self._words("contact", point=indexed(node.name), image=self.plan.label(node)))
            case Same() if terms:
                other = self.plan.label(self.nodes[step.move.other])
                self.writer.paragraph(
                    self._words("same", point=indexed(node.name), image=self.plan.label(node), other=other)
                )
        unknown = [term for term in terms if term.result not in self.account.results]
        if isinstance(step.move, Meet) and unknown:
            self.writer.paragraph(self._words("measure"))
        for term in unknown:
            self.account.keep(term.result, self.size(term.tail, term.tip, unbarred(term.symbol)))

    def _lay_off(self, move: LayOff, node: Node) -> None:
        writer, start = self.writer, self.nodes[move.start]
        assert isinstance(move.size, str)
        kind, size, facts = self._known_term(move, move.size, start, node)
        segment = self.plan.label(start) + self.plan.label(node)
        writer.say(f"note_linkage.lay_off.{kind}", start=self.plan.label(start), segment=Markup(segment), **facts)
        reading, ends = writer.segment(segment, 0.0), self._ends(start, node)
        self.segments[ends] = writer.work(segment, size / self.scale, reading.unit, reading.places)
        self.vectors[ends] = self.account.keep(move.size, size)

    def _known_term(self, move: LayOff, name: str, start: Node, node: Node) -> tuple[str, Known, dict[str, object]]:
        """Works out a term whose size and direction are known. Returns how to lay it off."""
        account, writer, drive, step = self.account, self.writer, self.linkage.drive, self.record.step(name)
        if name.endswith(".drive") and not drive.turns:
            return "along_guide", account.sizes[name], {}
        if name.startswith("ak_"):
            assert isinstance(step.move, Product)
            omega, sliding = (account.sizes[one] for one in step.move.times)
            writer.paragraph(self._words("coriolis"))
            size = writer.work(symbol("a", name.removeprefix("ak_"), "k"), 2 * omega * sliding, self.unit)
            turning = account.exact(step.move.times[0]) or 1.0
            return "coriolis", size, {"sliding": Markup(sliding.symbol), "sense": sense(turning)}
        tail, tip = (one.removeprefix("mechanism.") for one in (move.direction.start, move.direction.end))
        if name.endswith(".drive"):
            writer.paragraph(self._words("driver", point=indexed(node.name)))
            rate, length = account.sizes[f"{self.rate}_{drive.link}"], account.length(tail, tip)
            own = symbol("v", tip) if self.plan.letter == "v" else symbol("a", tip + shown(tail), "τ")
            facts = {"line": between(tail, tip), "rate": Markup(rate.symbol)}
            return "across", writer.work(own, rate * length, self.unit), dict(facts)
        toward: dict[str, object] = {"line": between(tip, tail), "point": between(tail), "about": between(tip)}
        if name.startswith("acceleration.contact_"):
            return "toward", self._contact(int(name.rpartition("_")[2]), node), toward
        point = self.velocities.turning_point(start, name) if name.startswith("an_") else None
        if point and node.name not in self.linkage.owners and not self._leads_to(self.plan.at(node)):
            parts = (symbol("a", point.name + start.name, sup, bar=True) for sup in "nτ")
            whole, base = (symbol("a", one.name, bar=True) for one in (point, start))
            writer.paragraph(self._words("in_parts", point=indexed(point.name)))
            writer.equation(f"{whole} = {' + '.join([base, *parts])}")
        writer.paragraph(
            self._words("normal", point=indexed(point.name) if point else between(tail), about=between(tip))
        )
        if point:
            index = name.removeprefix("an_")
            speed = self.velocities.size(start, point, symbol("v", index))
            return (
                "toward",
                writer.work(symbol("a", index, "n"), speed**2 / account.length(tip, tail), self.unit),
                toward,
            )
        assert isinstance(step.move, Product)
        formula = account.sizes[step.move.times[0]] ** 2 * account.length(tip, tail)
        return "toward", writer.work(symbol("a", name.rpartition("_")[2], "n"), formula, self.unit), toward

    def turning_point(self, about: Node, normal: str) -> Node:
        """The point whose turning about `about` gives the normal term of this name."""
        return next(node for node in self.plan.nodes if normal == f"an_{node.name}{about.name}")

    def _contact(self, link: int, node: Node) -> Known:
        wheel, metre = self.linkage.links[link], self.writer.unit("m")
        assert wheel.track is not None
        self.writer.paragraph(self._words("contact", point=indexed(node.name), image=self.plan.label(node)))
        radius = Known(symbol("r", link), wheel.radius, metre)
        formula = self.account.sizes[f"omega_{link}"] ** 2 * radius
        if wheel.track.guide is None:
            fixed = Known("R", wheel.track.radius, metre)
            formula = formula * fixed / (fixed + radius if wheel.track.side > 0 else fixed - radius)
        return self.writer.work(symbol("a", node.name), formula, self.unit)

    def _coincident(self, node: Node) -> list[Markup]:
        """Says what a helper point such as A₃ is."""
        if node.name in self.linkage.owners or node.place not in self.linkage.owners:
            return []
        facts = {"name": indexed(node.name), "link": node.name.removeprefix(node.place).rstrip("′")}
        return [self.writer.language.markup("note_linkage.plan.coincident", point=indexed(node.place), **facts)]

    def _leads_to(self, name: str) -> str:
        """The point whose equations have the term that ends at this helper point, if any has."""

        def passes(through: str) -> bool:
            move = self.record.step(through).move
            is_helper = isinstance(move, LayOff) and self.nodes[through].name not in self.linkage.owners
            return is_helper and (through == name or passes(move.needs[0]))

        moves = {point: self.record.step(point).move for point in self.nodes}
        meets = ((point, move) for point, move in moves.items() if isinstance(move, Meet))
        return next((point for point, move in meets if passes(move.first.through) or passes(move.second.through)), "")

    def _equations(self, name: str) -> None:
        if name in self.announced:
            return
        self.announced.add(name)
        writer, node = self.writer, self.nodes[name]
        equations = [*map(writer.worded, self.record.step(name).equations)]
        special = next((places for one, places in self.plan.special_points if one == node), None)
        lead = self._coincident(node)
        if special:
            lead = [
                self._words("special", point=indexed(node.name), first=indexed(special[0]), second=indexed(special[1]))
            ]
            own = [Markup(self._from_leg(node, equation)) for equation in equations]
            equations = [equations[0], own[0], equations[1], own[1]]
        writer.paragraph(*lead, self._words("equations", point=indexed(node.name)))
        writer.equation(*equations)

    def _meet(self, move: Meet, node: Node) -> None:
        lines = {
            f"{key}{part}": text
            for key, line in (("first", move.first), ("second", move.second))
            for part, text in (("", self.plan.label(self.nodes[line.through])), ("_line", Markup(line.caption)))
        }
        self.writer.say("note_linkage.plan.meet", image=self.plan.label(node), **lines)

    def _from_leg(self, special: Node, equation: str) -> str:
        """Assur's point from the point of the base that an equation is about."""
        known = equation.partition(" ")[0]
        index = special.name + known.rpartition("_{")[2].rstrip("}")
        turning = [
            symbol(self.plan.letter, index, sup, bar=True) for sup in ([""] if self.plan.letter == "v" else "nτ")
        ]
        return f"{symbol(self.plan.letter, special.name, bar=True)} = {' + '.join([known, *turning])}"

    def _similar(self, move: Similar, node: Node) -> None:
        account, writer = self.account, self.writer
        start, (first, second) = self.nodes[move.start], (self.nodes[name] for name in move.images)
        side, pair = (self.record[end] - self.record[begin] for begin, end in (move.side, move.pair))
        facts = {"image": self.plan.label(node), "point": indexed(node.name)}
        if abs(side) < _COINCIDE:
            writer.paragraph(*self._coincident(node), self._words("same", other=self.plan.label(start), **facts))
            if (ends := self._ends(POLE, start)) in self.vectors:
                self.vectors[self._ends(POLE, node)] = self.vectors[ends]
            return
        base, corners = self._segment(first, second), [start]
        if start != first:
            kind = "parallel"
        elif abs(cross(side, pair)) > _COINCIDE * abs(pair):
            kind, corners = "triangle", [first, second]
        else:
            kind = "on_line"
        shapes = {"line": Markup(base.symbol), "link_line": between(first.place, second.place)}
        sentence = say(
            f"note_linkage.plan.{kind}", start=self.plan.label(start), origin=between(start.place), **shapes, **facts
        )
        writer.paragraph(*self._coincident(node), sentence)
        for corner in corners:
            formula = base * (account.length(corner.place, node.place) / account.length(first.place, second.place))
            found = writer.work(self.plan.label(corner) + self.plan.label(node), formula, base.unit, base.places)
            self.segments[self._ends(corner, node)] = found

    def _rate(self, step: Step, link: int) -> None:
        account, writer, name = self.account, self.writer, symbol(self.greek, link)
        if step.name in account.sizes:
            return
        if isinstance(step.move, Same):
            other = account.sizes[step.move.other]
            writer.say("note_linkage.plan.turns_with", link=link, other=step.move.other.partition("_")[2])
            account.keep(step.name, writer.derive(other.named(name), other), signed=True)
        elif isinstance(step.move, Product):
            pair = self.plan.pairs[link]
            writer.paragraph(self._words("rate", link=link))
            index = pair.point.name + pair.about.name
            term = self.size(pair.across, pair.point, symbol(self.plan.letter, index, "τ" * (self.plan.letter == "a")))
            formula = term / account.length(pair.about.place, pair.point.place)
            account.keep(step.name, writer.work(name, formula, writer.unit(self.rate_unit)), signed=True)
            if value := account.exact(step.name):
                vector = Markup(f"~{{{term.symbol[0]}}}{term.symbol[1:]}")
                writer.say(
                    "note_linkage.plan.sense",
                    vector=vector,
                    point=between(pair.point.place),
                    rate=name,
                    sense=sense(value),
                )
        else:
            account.sizes[step.name] = Known(name, 0.0, writer.unit(self.rate_unit))
            writer.say("note_linkage.plan.translates", link=link, rate=name)
