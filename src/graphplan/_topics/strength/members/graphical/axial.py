"""Tension and torsion by sections and areas, with the force method for each support beyond the first."""

from collections import defaultdict
from dataclasses import dataclass

from graphplan._language.catalogue import say
from graphplan._topics.strength.members.graphical.notation import formula
from graphplan._topics.strength.members.graphical.steps import Ledger, term
from graphplan._topics.strength.members.model import Support
from graphplan._topics.strength.members.quantities import (
    axial_names,
    axial_reaction,
    diagrams_of,
    stress_divisors,
    unit_of,
)
from graphplan._worksheet.moves import Balance, Product, Values


@dataclass(frozen=True)
class Contact:
    """The reaction of a wall that can only push: against `outward`, or not at all."""

    closed: Balance
    outward: int

    @property
    def needs(self) -> tuple[str, ...]:
        return self.closed.needs

    def make(self, values: Values) -> float:
        reaction = self.closed.make(values).real
        return reaction if self.outward * reaction < 0 else 0.0


class AxialRoute:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.member = ledger, ledger.member
        self.force, self.stress, self.shift = axial_names(self.member.kind)
        self.unit, self.shift_unit = (unit_of(self.member.kind, name) for name in (self.force, self.shift))
        self.acting: dict[int, list[str]] = defaultdict(list)  # the loads and the reactions found, by node

    def run(self) -> None:
        self._loads()
        known = diagrams_of(self.member)
        if self.member.axial_redundants or self.shift in known:
            self._rigidities()
        self._reactions()
        self._forces()
        if self.stress in known:
            letter, unit = ("Wp", "m3") if self.member.kind == "shaft" else ("A", "m2")
            divisors = enumerate(stress_divisors(self.member), 1)
            self._quotient(self.stress, [self.ledger.given(f"{letter}_{n}", value, unit) for n, value in divisors])
        if self.member.kind == "shaft" and "theta" in known:
            self._quotient("theta", self.rigidities)
        if self.shift in known:
            self._displacements()

    def _loads(self) -> None:
        ledger, letter = self.ledger, {"bar": "F", "shaft": "M", "beam": "Fx"}[self.member.kind]
        if self.member.speed:
            ledger.given("omega", self.member.speed, "rad/s")
        for load in self.member.point_loads:
            name = f"load.{letter}_{load.number}"
            if load.power:
                power = ledger.given(f"load.P_{load.number}", load.power, "W")
                ledger.sum(name, [term(1 if load.along > 0 else -1, power, over=["omega"])], self.unit, "power")
            elif load.along:
                ledger.given(name, load.along, self.unit)
            else:
                continue
            self.acting[load.node].append(name)

    def _rigidities(self) -> None:
        letters, unit = ("GJ", "N*m2") if self.member.kind == "shaft" else ("EA", "N")
        rigidity = self.member.axial_rigidity
        self.rigidities = [
            self.ledger.given(f"{letters}_{n}", value, unit if rigidity.is_true else "")
            for n, value in enumerate(rigidity.values, 1)
        ]
        for n, segment in enumerate(self.member.segments, 1):
            if segment.heating:
                self.ledger.given(f"alpha_{n}", segment.material.expansion, "1/K")
                self.ledger.given(f"dT_{n}", segment.heating, "K")

    def _spread(self, index: int, first: float, last: float, *times: str, over: tuple[str, ...] = ()) -> list[Product]:
        return [] if self.member.kind == "beam" else self.ledger.spread(index, first, last, *times, over=over)

    def _heat(self, index: int, *times: str, sign: int = 1) -> list[Product]:
        heated = self.member.segments[index].heating
        return [term(sign, f"alpha_{index + 1}", f"dT_{index + 1}", *times)] if heated else []

    def _total(self, nodes: range, sign: int = 1) -> list[Product]:
        """Everything that acts on these nodes and between them."""
        points = [term(sign, name) for node in nodes for name in self.acting[node]]
        return points + [one for i in nodes[:-1] for one in self._spread(i, sign / 2, sign / 2, self.ledger.lengths[i])]

    def _reactions(self) -> None:
        anchors = self.member.anchors
        if not anchors:
            return
        base = next(index for index, support in enumerate(anchors) if support.gap is None)
        for index in (*range(len(anchors) - 1, base, -1), *range(base)):
            outward = 1 if index > base else -1
            self._redundant(anchors[index], anchors[index - outward], outward)
        name, law = axial_reaction(self.member.kind, anchors[base]), "ΣM_{x} = 0" if self.force == "T" else "ΣF_{x} = 0"
        self.ledger.balance(name, self._total(range(len(self.member.cuts))), term(1), self.unit, law)
        self.acting[anchors[base].node].append(name)
        self.ledger.reactions += [axial_reaction(self.member.kind, support) for support in anchors]

    def _redundant(self, support: Support, inner: Support, outward: int) -> None:
        """The support is taken away, and its reaction must bring its section back to where the support is."""
        ledger, lengths = self.ledger, self.ledger.lengths
        span = range(*sorted((inner.node, support.node)))
        moved = []
        for i in span:
            beyond = range(i + 1, len(self.member.cuts)) if outward > 0 else range(i + 1)
            own = self._spread(i, *((1 / 6, 1 / 3) if outward > 0 else (-1 / 3, -1 / 6)), lengths[i])
            mean = ledger.sum(f"{self.force}0_{i + 1}", self._total(beyond, outward) + own, self.unit, "primary")
            moved += [
                term(outward, mean, lengths[i], over=[self.rigidities[i]]),
                *self._heat(i, lengths[i], sign=outward),
            ]
        suffix = ("H" if self.member.kind == "beam" else "") + support.name
        free = [term(1, ledger.sum(f"Delta_{suffix}", moved, self.shift_unit, "load_shift"))]
        flexibilities = [term(1, lengths[i], over=[self.rigidities[i]]) for i in span]
        unit = "rad/(N*m)" if self.force == "T" else "m/N"
        lever = term(1, ledger.sum(f"delta_{suffix}", flexibilities, unit, "unit_shift"))
        name = axial_reaction(self.member.kind, support)
        if support.gap is None:
            ledger.balance(name, free, lever, self.unit, say("members.rule.canonical"))
        else:
            free.append(term(-outward, ledger.given(f"gap_{suffix}", support.gap, "m")))
            equation = f"{formula([term(1, name, *lever.times), *free])} = 0"
            move = Contact(Balance(tuple(free), lever), outward)
            ledger.record.add(name, move, say("members.rule.contact"), equation, unit=self.unit)
        self.acting[support.node].append(name)

    def _forces(self) -> None:
        ledger = self.ledger
        before: list[Product] = []
        for i, length in enumerate(ledger.lengths):
            jumps = [term(-1, name) for name in self.acting[i]]
            start = ledger.sum(f"{self.force}_{i + 1}_start", before + jumps, self.unit, "jump")
            area = self._spread(i, -1 / 2, -1 / 2, length)
            before = [term(1, ledger.sum(f"{self.force}_{i + 1}_end", [term(1, start), *area], self.unit, "area"))]
            ledger.law(self.force, i, self._spread(i, -1, 0), self._spread(i, 1 / 2, -1 / 2, over=(length,)))
        ledger.close(self.force)

    def _quotient(self, name: str, divisors: list[str]) -> None:
        for i, (length, divisor) in enumerate(zip(self.ledger.lengths, divisors, strict=True)):
            for tag in ("start", "end"):
                quotient = [term(1, f"{self.force}_{i + 1}_{tag}", over=[divisor])]
                self.ledger.sum(f"{name}_{i + 1}_{tag}", quotient, unit_of(self.member.kind, name), name)
            curved = self._spread(i, 1 / 2, -1 / 2, over=(length, divisor))
            self.ledger.law(name, i, self._spread(i, -1, 0, over=(divisor,)), curved)
        self.ledger.close(name)

    def _displacements(self) -> None:
        ledger, unit, changes = self.ledger, self.shift_unit, []
        for i, length in enumerate(ledger.lengths):
            over = (self.rigidities[i],)
            terms = [term(1 / 2, f"{self.force}_{i + 1}_{tag}", length, over=over) for tag in ("start", "end")]
            if not any(self.member.intensities[i]):
                terms = [term(1, f"{self.force}_{i + 1}_start", length, over=over)]
            terms += self._spread(i, -1 / 12, 1 / 12, length, length, over=over) + self._heat(i, length)
            changes.append(ledger.sum(f"d{self.shift}_{i + 1}", terms, unit, "change"))
        still = next((one.node for one in self.member.supports if one.type == "fixed" and one.gap is None), 0)
        before = [term(-1, change) for change in changes[:still]]
        for i, length in enumerate(ledger.lengths):
            over = (self.rigidities[i],)
            start = ledger.sum(f"{self.shift}_{i + 1}_start", before, unit, "continuous" if i else "initial")
            end = ledger.sum(f"{self.shift}_{i + 1}_end", [term(1, start), term(1, changes[i])], unit, "added")
            before = [term(1, end)]
            strain = [term(1, f"{self.force}_{i + 1}_start", over=over), *self._heat(i)]
            cubic = self._spread(i, 1 / 6, -1 / 6, over=(length, *over))
            ledger.law(self.shift, i, strain, self._spread(i, -1 / 2, 0, over=over), cubic)
        ledger.close(self.shift)
