"""The steps that follow the diagrams: critical stresses, how much of each limit is used, and the sizes."""

import math
from dataclasses import dataclass

from graphplan._files.rounding import rounded
from graphplan._language.catalogue import say
from graphplan._topics.strength.members.graphical.notation import formula, symbol_of
from graphplan._topics.strength.members.graphical.steps import Extreme, Ledger, Sum, term
from graphplan._topics.strength.members.quantities import Solved, unit_of
from graphplan._topics.strength.members.reading.design import Design
from graphplan._topics.strength.members.sizing import Found, Sized
from graphplan._topics.strength.members.strength import CRITERIA, Demand, critical, critical_section, governing, needed
from graphplan._worksheet.moves import Derived, Given, Product, Values

NEEDED = {"bar": ("A_needed", "m2"), "shaft": ("W_needed", "m3"), "beam": ("W_needed", "m3")}


@dataclass(frozen=True)
class Size:
    """A sum without its sign."""

    signed: Sum

    @property
    def needs(self) -> tuple[str, ...]:
        return self.signed.needs

    def make(self, values: Values) -> float:
        return abs(self.signed.make(values))


@dataclass(frozen=True)
class Root:
    """`factor` times the step `base` to the power `exponent`."""

    base: str
    factor: float
    exponent: float

    @property
    def needs(self) -> tuple[str, ...]:
        return (self.base,)

    def make(self, values: Values) -> float:
        base = abs(values[self.base])
        return self.factor * math.pow(base, self.exponent) if base else 0.0


def inertia_needed(solved: Solved) -> float | None:
    """The second moment at which a member of one section would be exactly as stiff as it must be."""
    member, demand = solved.member, governing(critical(solved), "stiffness")
    section = member.segments[0].section
    inertia = section.torsion_inertia if member.kind == "shaft" else section.inertia
    if not demand or member.kind == "bar" or not inertia or any(one.section != section for one in member.segments):
        return None
    return inertia * demand.use


def verdict_values(solved: Solved, sized: Sized | None) -> dict[str, float]:
    """The results that `VerdictSteps` records, straight from a route's diagrams."""
    demands = critical(solved)
    values = {f"{quantity}_critical": demand.value for quantity, demand in demands.items()}
    for criterion in CRITERIA:
        if demand := governing(demands, criterion):
            values[f"utilisation_{criterion}"] = demand.use
    if demand := critical_section(solved):
        values["x_critical"] = demand.station.x
    if demand := needed(solved):
        values[NEEDED[solved.member.kind][0]] = demand.use
    if (inertia := inertia_needed(solved)) is not None:
        values["I_needed"] = inertia
    for found in sized.found if sized else ():
        name = found.unknown.name
        values |= {f"{name}_{criterion}": bound.value for criterion, bound in found.bounds.items()}
        values |= {f"{name}_{'required' if found.unknown.is_size else 'allowed'}": found.required}
        values |= {f"{name}_chosen": found.chosen} if found.unknown.is_size or found.unknown.rounding else {}
    if sized and not sized.found:
        values["h_chosen"] = sized.member.segments[0].section.height
    return values


class VerdictSteps:
    def __init__(self, ledger: Ledger, solved: Solved) -> None:
        self.ledger, self.record, self.solved, self.kind = ledger, ledger.record, solved, ledger.member.kind
        self.need = needed(solved)

    def run(self, design: Design | None, sized: Sized | None) -> None:
        ledger, demands = self.ledger, critical(self.solved)
        if self.need:
            name, unit = NEEDED[self.kind]
            self._size(name, self._terms(self.need, self._limit(self.need, "Pa")), unit, "needed")
        for quantity, demand in demands.items():
            self._size(f"{quantity}_critical", self._terms(demand), unit_of(self.kind, quantity), "critical")
        for criterion in CRITERIA:
            if worst := governing(demands, criterion):
                limit = self._limit(worst, unit_of(self.kind, worst.quantity))
                share = [term(1, f"{worst.quantity}_critical", over=[limit])]
                ledger.sum(f"utilisation_{criterion}", share, "", "utilisation")
        if section := critical_section(self.solved):
            self._place(section)
        if inertia_needed(self.solved) is not None:
            cross = ledger.member.segments[0].section
            inertia = ledger.given("I", cross.torsion_inertia if self.kind == "shaft" else cross.inertia, "m4")
            ledger.sum("I_needed", [term(1, inertia, "utilisation_stiffness")], "m4", "needed")
        if design and sized:
            for found in sized.found:
                self._found(found, design)
            if design.catalogue:
                self._profile(design)

    def _terms(self, demand: Demand, *over: str) -> list[Product]:
        terms = []
        for share in demand.shares:
            name, divisors = f"{share.diagram}_{share.station.name}", list(over)
            for sign, word in ((1, "max"), (-1, "min")):  # by hand, one goes on from the extreme
                if (
                    share.station == self.solved.diagrams[share.diagram].extreme(sign)
                    and sign * share.station.value > 0
                ):
                    name = f"{share.diagram}_{word}"
            if share.letter:
                unit = "m3" if share.letter.startswith("W") else "m2"
                divisors.append(self._once(f"{share.letter}_{share.station.index + 1}", share.divisor, unit))
            terms.append(term(share.sign, name, over=divisors))
        return terms

    def _once(self, name: str, value: float, unit: str) -> str:
        return name if name in self.record else self.ledger.given(name, value, unit)

    def _limit(self, demand: Demand, unit: str) -> str:
        return self._once(f"limit.{demand.limit_name}_{demand.station.index + 1}", demand.limit, unit)

    def _size(self, name: str, terms: list[Product], unit: str, rule: str) -> None:
        shown = [term(1, *terms[0].times, over=terms[0].over)] if len(terms) == 1 else terms
        equation = f"{symbol_of(name)} = |{formula(shown)}|"
        self.record.add(name, Size(Sum(tuple(terms))), say(f"members.rule.{rule}"), equation, unit=unit)

    def _place(self, demand: Demand) -> None:
        station = demand.station
        if station.is_peak:
            start = self.ledger.member.cuts[station.index]
            past = f"z_{demand.shares[0].diagram}_{station.name}"
            self.ledger.sum("x_critical", [term(start), term(1, past)], "m", "where")
        else:
            self.record.add("x_critical", Given(station.x), say("members.rule.where"), unit="m")

    def _found(self, found: Found, design: Design) -> None:
        """The value was found by trial. As a step it follows the power law that holds there."""
        unknown, names = found.unknown, []
        for criterion, bound in found.bounds.items():
            name, base = f"{unknown.name}_{criterion}", self._measure(found, criterion, design)
            names.append(name)
            if not base or not self.record.number(base) or not 0.05 < abs(bound.exponent) < 20:
                self.record.add(name, Given(bound.value), say("members.rule.by_trial"), unit=unknown.unit)
                continue
            whole = round(bound.exponent)
            order = -float(whole if abs(bound.exponent - whole) < 1e-6 else bound.exponent)
            move = Root(base, bound.value / self.record.number(base) ** (1 / order), 1 / order)
            equation = f"{symbol_of(name)} = ({move.factor**order:.6g}·{symbol_of(base)})^{{1/{order:.4g}}}"
            self.record.add(name, move, say("members.rule.at_limit"), equation, unit=unknown.unit)
        word, sign = ("required", 1) if unknown.is_size else ("allowed", -1)
        worst = self.record.add(
            f"{unknown.name}_{word}", Extreme(sign, tuple(names)), say(f"members.rule.{word}"), unit=unknown.unit
        )
        if unknown.is_size or unknown.rounding:

            def choose(values: Values) -> float:
                exact = values[worst].real
                return rounded(exact, unknown.rounding, upward=unknown.is_size) if exact > 0 else 0.0

            self.record.add(
                f"{unknown.name}_chosen", Derived(choose, (worst,)), say("members.rule.rounded"), unit=unknown.unit
            )

    def _measure(self, found: Found, criterion: str, design: Design) -> str:
        """The step from which a bound is worked out."""
        if found.unknown.segments is not None:
            demand = governing(critical(self.solved, found.unknown.segments), criterion)
            if demand is None:
                return ""
            name, unit = f"utilisation_{criterion}_{found.unknown.name}", unit_of(self.kind, demand.quantity)
            self._size(name, self._terms(demand, self._limit(demand, unit)), "", "utilisation")
            return name
        if design.shape and criterion == "stiffness" and "I_needed" in self.record:
            return "I_needed"
        worst = governing(critical(self.solved), criterion)
        if design.shape and criterion == "strength" and self.need and worst and worst.shares[0].diagram != "Q":
            return NEEDED[self.kind][0]
        return f"utilisation_{criterion}"

    def _profile(self, design: Design) -> None:
        """The table was searched by trial. From other figures, the choice goes by the properties that they ask for."""
        chosen = self.ledger.member.segments[0].section
        asked = {"W_needed": "modulus", "A_needed": "area", "I_needed": "inertia"}
        made = {name: self.record.number(name) for name in asked if name in self.record}

        def choose(values: Values) -> float:
            if all(math.isclose(values[name].real, value) for name, value in made.items()):
                return chosen.height
            spare = {name: 1.0 if name == "I_needed" else 1 + design.overstress for name in made}
            enough = (
                one
                for one in design.catalogue
                if all(getattr(one, asked[name]) * spare[name] >= values[name].real for name in made)
            )
            return next(enough, design.catalogue[-1]).height

        self.record.add("h_chosen", Derived(choose, tuple(made)), say("members.rule.profile"), unit="m")
