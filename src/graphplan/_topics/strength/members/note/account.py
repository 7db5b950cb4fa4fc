"""The recorded steps of a member as quantities and formulas of the note."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction

from graphplan._language.catalogue import Message
from graphplan._language.markup import Markup, symbol
from graphplan._outputs.note.writer import Writer
from graphplan._topics.strength.members.answer import Answer
from graphplan._topics.strength.members.graphical.notation import symbol_of
from graphplan._topics.strength.members.graphical.steps import Sum
from graphplan._topics.strength.members.quantities import LETTERS, shown, shown_place
from graphplan._topics.strength.members.verdict import findings
from graphplan._worksheet import moves
from graphplan._worksheet.expressions import Expression, Known, Unit, constant, evaluated, product, total

Term = tuple[float, Expression]  # its sign, and the rest of it
_LOAD = re.compile(r"load\.|[qm]_\d")
_SHIFTS = ("u", "du", "w", "dw")
_RIGIDITIES = ("EA", "EI", "GJ")
_FIBRES = {"Wt": "top", "Wb": "bottom"}
_PROPERTIES = ("A", "As", "W", "Wt", "Wb", "Wp", "I", "J", *_RIGIDITIES)


def scaled(factor: float, above: list[Expression], below: list[Expression]) -> Expression:
    """A product over a product, with the factor as a common fraction if it is one."""
    ratio = Fraction(factor).limit_denominator(360)
    top, bottom = (ratio.numerator, ratio.denominator) if math.isclose(ratio, factor, rel_tol=1e-9) else (factor, 1)
    numerator = product([constant(top)] * (top != 1) + above)
    return numerator / product([constant(bottom)] * (bottom != 1) + below) if below or bottom != 1 else numerator


class Account:
    def __init__(self, answer: Answer, writer: Writer) -> None:
        self.answer, self.writer, self.language = answer, writer, writer.language
        self.solved, self.member, self.record = answer.solved, answer.solved.member, answer.ledger.record
        self.findings = findings(answer)
        self.results: dict[str, Known] = {}  # for the comparison, beside the reactions and the extremes
        self._zeros: set[str] = set()  # the steps that are only rounding noise
        self.is_indeterminate = bool(self.member.bending_redundants or self.member.axial_redundants)
        self.is_uniform = len({(one.section, one.material) for one in self.member.segments}) == 1
        place = shown_place(self.member)
        self.metre, self.place = writer.unit("m"), writer.unit(place.unit, place.size)

    def found(self, *keys: str) -> list[Message]:
        """The findings whose keys start so."""
        return [one for one in self.findings if one.key.removeprefix("members.").startswith(keys)]

    def unit(self, name: str) -> Unit:
        """The unit in which the sheets show a quantity that is recorded in `name`."""
        if name == "rad":  # "10⁻³ rad" after a sum would read as a factor that the sum does not give
            return self.writer.unit(name)
        local = shown(self.member, name, max(segment.section.area for segment in self.member.segments))
        return self.writer.unit(local.unit, local.size, "" if name.startswith("rad") else name)

    def is_constant(self, diagram: str, index: int) -> bool:
        return not any(one.terms for one in self.answer.ledger.laws[diagram][index].coefficients[1:])

    def extremes(self, diagram: str) -> list[str]:
        """Those that are worth stating."""
        highest, lowest = (self.known(f"{diagram}_{word}").value for word in ("max", "min"))
        return [
            f"{diagram}_{word}" for word, value in (("max", highest), ("min", lowest * (lowest != highest))) if value
        ]

    def known(self, name: str) -> Known:
        """A load goes by its size, as on the scheme; any other step keeps its sign."""
        value, family = self.record.number(name), name.partition("_")[0]
        if name in self._zeros:
            value = 0.0
        elif name in self.answer.comparisons:
            value = self.answer.comparisons[name].tidy(value)
        elif family in self.solved.diagrams and name.endswith(("_start", "_end")):
            value = self.solved.diagrams[family].tidy(value)
        elif family in ("R0", "MR0", "Q0", "M0", "X") and abs(value) < 1e-11 * self.member.load_size:
            value = 0.0
        return Known(self.symbol(name), abs(value) if _LOAD.match(name) else value, self._unit_of(name))

    def symbol(self, name: str) -> Markup:
        head, _, rest = name.partition("_")
        number, _, tag = rest.partition("_")
        if rest in ("critical", "needed", "bal"):
            letter = "W_{p,$}" if (head, self.member.kind) == ("W", "shaft") else symbol(LETTERS.get(head, head), "$")
            return Markup(letter.replace("$", self.language.markup(f"note_members.index.{rest}")))
        if head in _PROPERTIES and number.isdigit():
            letter, own = (head, "") if head in _RIGIDITIES else (head[0], head[1:])
            if head in ("Wp", "J"):
                is_round = self.member.segments[int(number) - 1].section.shape != "rectangle"
                own = "p" if is_round else self.language.markup("note_members.index.torsion")
            if head in _FIBRES:
                own = self.language.markup(f"note_members.index.{_FIBRES[head]}")
            return symbol(letter, own + ("" if self.is_uniform else number))
        if head in ("q", "m"):
            return self._intensity(head, int(number) - 1, tag)
        if head in self.solved.diagrams and tag in ("start", "end") and self.is_constant(head, int(number) - 1):
            return symbol(LETTERS.get(head, head), number)
        if head == "load.F" and f"load.Fx_{rest}" in self.record:
            return symbol("F", f"{rest}y")
        special = {"z": symbol("z", 0), "gap": symbol("s", rest), "load.Fx": symbol("F", f"{rest}x")}
        return special.get(head) or Markup(re.sub(r"^([A-Z])R?0", r"\1^{0}", symbol_of(name)))

    def _intensity(self, letter: str, index: int, tag: str) -> Markup:
        """A segment under one even load takes that load's symbol. Otherwise the segment's number is in brackets."""
        loads = [load for load in self.member.line_loads if load.first <= index < load.last]
        if len(loads) == 1 and not tag and not self.member.own_weight:
            return symbol(letter, loads[0].number)
        return symbol(letter + {"": "", "start": "′", "end": "″"}[tag], f"({index + 1})")

    def _unit_of(self, name: str) -> Unit:
        unit, head = self.record.step(name).unit, name.removeprefix("limit.").partition("_")[0]
        if head in (*_RIGIDITIES, "delta", "Delta"):
            return self._elastic_unit(name, head, unit)
        return self.metre if unit == "m" and head not in _SHIFTS else self.unit(unit)

    def _elastic_unit(self, name: str, head: str, unit: str) -> Unit:
        """Where only the rigidities' ratios are known, that of the first segment counts as 1 and units are left out."""
        bends = head == "EI" or (head not in _RIGIDITIES and name.split("_")[1].isdigit())
        rigidity, force = self.member.bending_rigidity if bends else self.member.axial_rigidity, self.unit("N")
        if not rigidity.is_true:
            first = rigidity.values[0]
            return Unit("", {"delta": 1 / first, "Delta": force.size / first}.get(head, first))
        if head == "delta":
            turns = unit != "m/N"
            per = f"({self.unit('N*m').label})" if turns else force.label
            return Unit(f"{self.language.unit('rad' if turns else 'm')}/{per}", 1 / force.size)
        return self.writer.unit(unit) if head == "Delta" else self.unit(unit)

    def term(self, term: moves.Product, instead: Mapping[str, Expression] | None = None) -> Term:
        """`instead` has what stands for names that are not steps."""
        above, below = Counter(term.times), Counter(term.over)

        def powers(names: Counter[str]) -> list[Expression]:
            return [((instead or {}).get(name) or self.known(name)) ** count for name, count in names.items()]

        loads = (self.record.number(name) for name in term.times if _LOAD.match(name))
        return math.prod(loads, start=term.factor), scaled(
            abs(term.factor), powers(above - below), powers(below - above)
        )

    def sum(self, terms: Iterable[moves.Product], instead: Mapping[str, Expression] | None = None) -> Expression:
        """Like terms are gathered."""
        factors: dict[tuple[tuple[str, ...], ...], float] = {}
        for term in terms:
            above, below = Counter(term.times), Counter(term.over)
            key = (tuple((above - below).elements()), tuple((below - above).elements()))
            factors[key] = factors.get(key, 0.0) + term.factor
        gathered = (moves.Product(times, over, factor) for (times, over), factor in factors.items() if factor)
        return total(self.term(term, instead) for term in gathered)

    def derive(self, name: str, before: str = "") -> Known:
        """A step that is a sum."""
        move = self.record.step(name).move
        assert isinstance(move, Sum)
        if not evaluated(formula := self.sum(move.terms)):
            self._zeros.add(name)
        return self.writer.derive(self.known(name).named(before + self.symbol(name)), formula)

    def rule(self, name: str) -> None:
        """Leads in with the recorded reason for a step."""
        self.writer.say("note_members.rule", rule=self.record.step(name).equations[0])

    def at(self, x: float) -> Markup:
        return self.writer.amount(Known("", round(x, 12), self.place))
