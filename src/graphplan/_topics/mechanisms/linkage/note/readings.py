"""The segments of a plan and what they stand for. Each is read once, so that the note never has two values for it."""

from graphplan._language.catalogue import say
from graphplan._language.markup import Markup
from graphplan._topics.mechanisms.linkage.figures.tables import unbarred
from graphplan._topics.mechanisms.linkage.graphical.plan import Node, Plan, Term
from graphplan._topics.mechanisms.linkage.note.account import Account
from graphplan._worksheet.expressions import Known
from graphplan._worksheet.moves import Same


class PlanReadings:
    def __init__(self, account: Account, plan: Plan) -> None:
        self.account, self.writer, self.linkage, self.plan = account, account.writer, account.linkage, plan
        self.exhibit = account.exhibit(plan.figure)
        self.record = account.record.replayed({plan.scale: self.exhibit.scale})
        self.scale, self.unit = account.factor(plan.letter, self.exhibit.scale, plan.unit), self.writer.unit(plan.unit)
        self.nodes = {plan.at(node): node for node in plan.nodes}
        self.segments: dict[frozenset[str], Known] = {}  # in mm, by the points at their ends
        self.vectors: dict[frozenset[str], Known] = {}  # what those segments stand for

    def _words(self, key: str, **args: object) -> Markup:
        return self.writer.language.markup(f"note_linkage.{self.plan.figure}.{key}", **args)

    def _ends(self, *nodes: Node) -> frozenset[str]:
        """Points that are the same by construction count as one."""

        def origin(name: str) -> str:
            move = self.record.step(name).move
            return origin(move.other) if isinstance(move, Same) else name

        return frozenset(origin(self.plan.at(node)) for node in nodes)

    def _segment(self, tail: Node, tip: Node) -> Known:
        name, length = (
            self.plan.label(tail) + self.plan.label(tip),
            self.record[self.plan.at(tip)] - self.record[self.plan.at(tail)],
        )
        return self.segments.setdefault(self._ends(tail, tip), self.writer.segment(name, abs(length))).named(name)

    def size(self, tail: Node, tip: Node, name: str) -> Known:
        """The vector between two points. It is measured and written when first asked for under a name."""
        ends = self._ends(tail, tip)
        if ends not in self.vectors:
            self.vectors[ends] = self.writer.work(name, self._segment(tail, tip) * self.scale, self.unit)
        elif self.vectors[ends].symbol != name:
            self.writer.derive(self.vectors[ends].named(name), self.vectors[ends])
        self.vectors[ends] = self.vectors[ends].named(name)
        return self.vectors[ends]

    def _table(self) -> None:
        writer, results = self.writer, self.account.results

        def row(term: Term) -> list[str]:
            segment = self._segment(term.tail, term.tip)
            return [unbarred(term.symbol), segment.symbol, *map(writer.printer.text, (segment, results[term.result]))]

        terms = {term.result: term for term in self.plan.terms if term.result}
        writer.paragraph(self._words("table", table=writer.next_table))
        header = [say("note.comparison.quantity"), say("note_linkage.column.segment")]
        units = (("drawn", writer.unit("mm")), ("value", self.unit))
        columns = [writer.column(say(f"note_linkage.column.{key}"), unit) for key, unit in units]
        title = "linkage.title.velocities" if self.plan.letter == "v" else "linkage.title.accelerations"
        writer.table(say(title), [*header, *columns], map(row, terms.values()))
