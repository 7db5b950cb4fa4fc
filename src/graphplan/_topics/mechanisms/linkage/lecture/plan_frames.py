"""The frames of a velocity or acceleration plan: one for each line drawn, point found and rate measured."""

from collections.abc import Iterator
from dataclasses import replace

from graphplan._drawing.panels import Desk
from graphplan._language.markup import Markup, symbol
from graphplan._outputs.lecture.story import Beat, Formula
from graphplan._outputs.lecture.telling import Teller
from graphplan._topics.mechanisms.linkage.figures import cues
from graphplan._topics.mechanisms.linkage.figures.tables import unbarred
from graphplan._topics.mechanisms.linkage.graphical.plan import POLE, Node, Plan, Term, between
from graphplan._topics.mechanisms.linkage.graphical.position import MU_L, axis, spot
from graphplan._topics.mechanisms.linkage.study import Study
from graphplan._worksheet.moves import Direction, LayOff, Line, Meet, Product, Same, Similar


class PlanStory:
    def __init__(self, study: Study, plan: Plan, rate: str, teller: Teller, desk: Desk) -> None:
        self.study, self.linkage, self.plan, self.rate = study, study.linkage, plan, rate
        self.teller, self.record, self.desk = teller, teller.record, desk
        self.nodes = {plan.at(node): node for node in plan.nodes}
        self.factor = symbol("μ", plan.letter)

    def beats(self) -> list[Beat]:
        plan, fixed = self.plan, (POLE, *(Node(name, name) for name in self.linkage.frame.points))
        factor = Formula(self.desk.factor(plan.letter, self.record.number(plan.scale), plan.unit))
        sentence = self.teller.say("lecture.plan.pole", pole=self.plan.label(POLE))
        beats = [Beat(tuple(map(plan.at, fixed)), sentence, (factor,))]
        rates = {f"{self.rate}_{link}": link for link in plan.pairs if link != self.linkage.drive.link}
        for name in self.record:
            node, move = self.nodes.get(name), self.record.step(name).move
            if name in rates and isinstance(move, Product):
                beats.append(self._rate(name, rates[name], move))
            elif name.startswith(f"{self.rate}_") and isinstance(move, Same):
                beats[-1] = self._with_same_rate(beats[-1], name, move)
            elif node is None or node in fixed:
                continue
            elif isinstance(move, Same) and node.place.startswith("contact_"):
                sentence = self.teller.say("lecture.plan.contact", point=self.plan.label(node))
                beats.append(Beat((name,), sentence, tuple(map(Formula, map(str, self.record.step(name).equations)))))
            elif isinstance(move, Same) and (node.name not in self.linkage.owners or self._is_centre(node)):
                self._join(beats, name, move.other)
            elif isinstance(move, Similar) and self._is_centre(node) and (twin := self._twin(node, beats)):
                self._join(beats, name, twin)
            else:
                beats += self._point(name, node)
        return beats

    def _is_centre(self, node: Node) -> bool:
        return any(link.centre_only and link.centre == node.name for link in self.linkage.moving_links)

    def _twin(self, centre: Node, beats: list[Beat]) -> str:
        """The image, found already, of a point of the link at which its centre of mass lies."""
        points = self.linkage.links[self.linkage.owners[centre.name]].points
        images = (self.plan.at(Node(name)) for name, at in points.items() if abs(at - points[centre.name]) < 1e-12)
        return next((image for image in images if any(image in beat.steps for beat in beats)), "")

    def _join(self, beats: list[Beat], name: str, other: str) -> None:
        """Another name for a point that is there already appears with it."""
        index = next(index for index, beat in enumerate(beats) if other in beat.steps)
        beats[index] = replace(beats[index], steps=(*beats[index].steps, name))

    def _segment(self, tail: Node, tip: Node) -> str:
        return f"({self.plan.label(tail)}{self.plan.label(tip)})"

    def _length(self, tail: Node, tip: Node) -> float:
        return round(abs(self.record[self.plan.at(tip)] - self.record[self.plan.at(tail)]), 8)

    def _measured(self, term: Term) -> Formula:
        teller, length, scale = self.teller, self._length(term.tail, term.tip), self.record.number(self.plan.scale)
        found = (
            f"{teller.reading(length)}·{teller.figure(scale)} =\u00a0{teller.amount(length * scale, self.plan.unit)}"
        )
        return Formula(f"{unbarred(term.symbol)} =\u00a0{self._segment(term.tail, term.tip)}·{self.factor}", found)

    def _results(self, node: Node) -> tuple[Formula, ...]:
        return tuple(self._measured(term) for term in self.plan.terms if term.tip == node and term.result)

    def _links_along(self, direction: Direction) -> tuple[str, ...]:
        """The step of the link that a direction is taken from, to point it out on the mechanism."""
        if not direction.start:
            return (direction.end,) if direction.end else ()
        ends = {direction.start, direction.end}
        paired = (
            link for link, one in self.plan.pairs.items() if ends == {spot(one.about.place), spot(one.point.place)}
        )
        holder = max(self.linkage.moving_links, key=lambda link: len(ends.intersection(map(spot, link.points))))
        return (axis(next(paired, holder.number)),)

    def _point(self, name: str, node: Node) -> Iterator[Beat]:
        step, say, point = self.record.step(name), self.teller.say, self.plan.label(node)
        move, equations = step.move, [Formula(one) for one in step.equations if isinstance(one, str)]
        match move:
            case LayOff():
                yield self._laid_off(name, node, move)
            case Meet():
                for index, (locus, equation) in enumerate(zip((move.first, move.second), equations, strict=True)):
                    again = self._links_along(locus.direction)
                    beat = Beat((cues.ray(name, index),), self._ray(locus), (equation,), again)
                    yield self._with_special(beat, node) if node.place.startswith("special_") else beat
                yield Beat((name,), say("lecture.plan.meet", point=point), self._results(node))
            case Similar():
                yield self._similar(name, node, move)
            case Same():
                sentence = say("lecture.plan.same", point=point, other=self.plan.label(self.nodes[move.other]))
                yield Beat((name,), sentence, (*equations, *self._results(node)), (move.other,))

    def _with_special(self, beat: Beat, node: Node) -> Beat:
        """The recorded equation is that of the leg's end. One more leads from there to Assur's point."""
        end = beat.formulas[0].known.partition(" ")[0]
        index = node.name + end.rpartition("_{")[2].removesuffix("}")
        parts = ("",) if self.rate == "omega" else ("n", "τ")
        terms = (end, *(symbol(self.plan.letter, index, part, bar=True) for part in parts))
        equation = Formula(f"{symbol(self.plan.letter, node.name, bar=True)} = {' + '.join(terms)}")
        sentence = f"{self.teller.say('lecture.plan.special', point=node.name)} {beat.sentence}"
        return Beat((*beat.steps, spot(node.place)), sentence, (*beat.formulas, equation), beat.again)

    def _similar(self, name: str, node: Node, move: Similar) -> Beat:
        teller, record, start = self.teller, self.record, self.nodes[move.start]
        first, second = (self.nodes[image] for image in move.images)
        side, base = (abs(record[b] - record[a]) * record.number(MU_L) for a, b in (move.side, move.pair))
        ratio = "/".join(symbol("l", a.name + b.name) for a, b in ((start, node), (first, second)))
        numbers = f"{teller.reading(self._length(first, second))}·{teller.figure(side)}/{teller.figure(base)}"
        image = Formula(
            f"{self._segment(start, node)} =\u00a0{self._segment(first, second)}·{ratio}",
            f"{numbers} =\u00a0{teller.amount(self._length(start, node), 'mm')}",
        )
        sentence = teller.say("lecture.plan.similar", point=self.plan.label(node))
        return Beat((name,), sentence, (image, *self._results(node)), self._links_along(Direction(*move.side)))

    def _ray(self, locus: Line) -> str:
        key = "lecture.plan.across" if locus.caption.startswith("⊥") else "lecture.plan.along"
        return self.teller.say(key, point=self.plan.label(self.nodes[locus.through]), line=Markup(locus.caption[1:]))

    def _laid_off(self, name: str, node: Node, move: LayOff) -> Beat:
        assert isinstance(move.size, str)
        teller, start, direction = self.teller, self.nodes[move.start], move.direction
        if start.name in self.linkage.frame.points and node.name in self.linkage.owners:
            start = POLE
        own = (term.symbol for term in self.plan.terms if (term.tail, term.tip) == (start, node))
        # A rolling driver's normal term has no vector of its own on the plan.
        vector = next(own, symbol(self.plan.letter, node.name + start.name, "n", bar=True))
        words: dict[str, object] = {"vector": vector, "point": self.plan.label(start)}
        if direction.sense:
            key = "coriolis"
        elif not direction.start:
            key = "guide"
        else:
            tail, tip = (step.partition(".")[2] for step in (direction.start, direction.end))
            key = "normal" if direction.turn == 1 else "turning" if self.rate == "omega" else "tangential"
            words |= {"line": between(tail, tip), "start": between(tail), "end": between(tip)}
        size, length = unbarred(vector), teller.amount(self._length(start, node), "mm")
        drawn = Formula(
            f"{self._segment(start, node)} =\u00a0{size}/{self.factor}",
            f"{teller.size(move.size)}/{teller.size(self.plan.scale)} =\u00a0{length}",
        )
        whole = (term for term in self.plan.terms if term.tip == node and term.tail != start and term.result)
        formulas = (*self._size(move.size, size), drawn, *map(self._measured, whole))
        again = (axis(int(direction.sense.partition("_")[2])),) if direction.sense else self._links_along(direction)
        return Beat((name,), teller.say(f"lecture.plan.{key}", **words), formulas, again)

    def _size(self, name: str, size: str) -> list[Formula]:
        """How a term whose size is known comes by it."""
        teller, step = self.teller, self.record.step(name)
        move, result = step.move, teller.result(name, unsigned=True)
        if not isinstance(move, Product):
            return [Formula(f"{size} =\u00a0{result}")]
        given: list[Formula] = []
        if move.over:
            speed = teller.figure(round(self.record.number(move.times[0]) * self.record.number(move.times[1]), 9))
            numbers = f"{speed}^{{2}}/{teller.size(move.over[0])}"
        else:
            factors = [teller.size(one) + "^{2}" * (move.times.count(one) > 1) for one in move.needs]
            constant = [teller.figure(move.factor)] * (move.factor != 1)
            numbers = "·".join(constant + factors if step.equations else factors + constant)
        if name.endswith(".drive"):
            rate = teller.result(move.times[0], unsigned=True)
            given = [Formula(f"{self._rate_symbol(self.linkage.drive.link)} =\u00a0{rate}")]
        squared = symbol("ω", move.times[0].partition("_")[2], "2")
        known = (
            step.equations[0] if step.equations else f"{size} =\u00a0{squared}·{'l' if len(move.needs) > 1 else 'ρ'}"
        )
        known = known if str(known).startswith(size) else f"{size} =\u00a0{known}"
        return [*given, Formula(str(known), f"{numbers} =\u00a0{result}")]

    def _rate_symbol(self, link: object) -> str:
        return symbol("ω" if self.rate == "omega" else "ε", link)

    def _rate(self, name: str, link: int, move: Product) -> Beat:
        teller, plan, pair = self.teller, self.plan, self.plan.pairs[link]
        value = self.study.comparisons[name].tidy(self.record.number(name))
        term = teller.figure(self._length(pair.across, pair.point) * self.record.number(plan.scale))
        found = f"{term}/{teller.size(move.over[0])} =\u00a0{teller.amount(abs(value), self.record.step(name).unit)}"
        sentence = teller.say(f"lecture.plan.{self.rate}", link=link, point=between(pair.point.place))
        return Beat(
            (name,),
            sentence,
            (Formula(str(self.record.step(name).equations[0]), found),),
            (axis(link), cues.segment(plan.at(pair.across), plan.at(pair.point))),
            answer=sense(teller, value),
        )

    def _with_same_rate(self, beat: Beat, name: str, move: Same) -> Beat:
        same = Formula(" =\u00a0".join(self._rate_symbol(one.partition("_")[2]) for one in (name, move.other)))
        return replace(beat, steps=(*beat.steps, name), formulas=(*beat.formulas, same))


def sense(teller: Teller, value: float) -> str:
    return teller.say("lecture.sense.ccw" if value > 0 else "lecture.sense.cw") if value else ""
