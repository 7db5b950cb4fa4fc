"""A planetary reducer's teeth on a worksheet: the choice of a set, its ratio, and each condition."""

import math

from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup
from graphplan._topics.kinematics.planetary_train.brief import Brief
from graphplan._topics.kinematics.planetary_train.schemes import ToothSet
from graphplan._topics.kinematics.planetary_train.search import smallest_sets
from graphplan._worksheet.entries import Cell, Condition
from graphplan._worksheet.expressions import Expression, Known, sin, total
from graphplan._worksheet.sheet import Worksheet, quantity

_USUAL_TOLERANCE = 0.04


class Conditions:
    """Results end in `suffix`. With no `wanted` ratio the brief has its own set."""

    def __init__(self, sheet: Worksheet, brief: Brief, wanted: Known | None, suffix: str = "") -> None:
        self.sheet, self.brief, self.suffix = sheet, brief, suffix
        self.table = f"conditions{suffix}".replace("_stage", "-")
        self.failed: list[Message] = []
        self._rows: list[list[Cell]] = []
        sheet.part(say("planetary.section.teeth"))
        self.chosen, tolerance = self._choose(wanted)
        self.teeth = [self._taken(f"z_{at}", f"z_{{{at}}}", z) for at, z in enumerate(self.chosen.teeth, 1)]
        self.planets = quantity("k", brief.planets)
        self.four = self.teeth if self.chosen.scheme.is_stepped else [*self.teeth[:2], *self.teeth[1:]]
        self.wheel_to_carrier, self.ratio = self._ratios()
        if wanted:
            self._deviation(wanted, tolerance)
        sheet.part(say("planetary.section.conditions"))
        spans = self._coaxial()
        self._neighbours(spans[0])
        self._assembly()
        self._undercut(spans)
        name, left, right, met = (say(f"planetary.column.{key}") for key in ("condition", "left", "right", "met"))
        sheet.table(say("planetary.table.conditions"), (name, left, "", right, met), self._rows, self.table)

    @property
    def findings(self) -> list[Message]:
        chosen, planets = self.chosen, self.brief.planets
        scheme = say(f"planetary.scheme.{chosen.scheme.name}")
        found = [say("planetary.found.teeth", scheme=scheme, teeth=self.teeth, planets=planets, ratio=self.ratio)]
        found.append(say("planetary.found.fails", failed=self.failed) if self.failed else say("planetary.found.meets"))
        if chosen.extra_turns(planets) is None:
            counts = [count for count in range(1, 7) if chosen.extra_turns(count) is not None]
            found.append(say("planetary.found.counts", counts=counts))
            found += [say("planetary.found.if_turned")] * chosen.fits_if_turned(planets)
        return found

    def _taken(self, name: str, symbol: str, value: float, *, listed: bool = True) -> Known:
        return self.sheet.take(name + self.suffix, symbol, lambda: value, listed=listed)

    def _worked(self, name: str, symbol: str, formula: Expression) -> Known:
        return self.sheet.work(f"teeth.{name}{self.suffix}", symbol, formula)

    def _choose(self, wanted: Known | None) -> tuple[ToothSet, float]:
        sheet, brief = self.sheet, self.brief
        sets, tolerance = (
            ((brief.own,), _USUAL_TOLERANCE if brief.tolerance is None else brief.tolerance)
            if brief.own
            else smallest_sets(brief, wanted.value if wanted else 0.0)
        )
        scheme = sets[0].scheme
        sheet.say(f"planetary.say.scheme.{scheme.name}")
        sheet.say("planetary.say.by_carrier" if sets[0].by_carrier else "planetary.say.by_wheel", planets=brief.planets)
        if brief.own:
            sheet.say("planetary.say.own")
            return brief.own, tolerance
        near = say("planetary.within", share=quantity("", tolerance, "%")) if tolerance else say("planetary.exactly")
        sheet.say("planetary.say.search", most=brief.most, ratio=wanted, near=near)
        header = [*(f"z_{{{at}}}" for at in range(1, len(sets[0].teeth) + 1)), "i", "D/m"]
        rows = [[*one.teeth, float(one.ratio), one.size] for one in sets]
        sheet.table(say("planetary.table.sets"), header, rows, self.table.replace("conditions", "sets"))
        sheet.say("planetary.say.smallest")
        return sets[0], tolerance

    def _ratios(self) -> tuple[Known, Known]:
        scheme, (z1, z2, z3, z4), last = self.chosen.scheme, self.four, len(self.teeth)
        self.sheet.say("planetary.say.stopped")
        size = z2 * z4 / (z1 * z3) if scheme.is_stepped else z4 / z1
        stopped = self._worked("stopped", f"i^{{H}}_{{1{last}}}", total([(scheme.sign, size)]))
        direct = self._worked("direct", "i_{1H}", 1 - stopped)
        return direct, self._worked("inverse", "i_{H1}", 1 / direct) if self.chosen.by_carrier else direct

    def _deviation(self, wanted: Known, tolerance: float) -> None:
        formula = 100 * abs(self.ratio - wanted) / (wanted if wanted.value > 0 else abs(wanted))
        deviation = self.sheet.work(f"i_deviation{self.suffix}", "δ_{i}", formula, "%", as_shown=True)
        allowed = quantity("[δ_{i}]", tolerance, "%")
        self._judge("ratio", deviation, "≤" if deviation.value <= tolerance + 1e-9 else ">", allowed, "≤")

    def _judge(self, name: str, left: Known, relation: str, right: Known, needed: str) -> bool:
        """`relation` is the one that holds, and `needed` the one that should."""
        condition, is_met = say(f"planetary.condition.{name}"), relation == needed
        self.sheet.entries.append(Condition(left, relation, right))
        self._row(name, [_stated(left), relation, _stated(right)], is_met=is_met)
        self.failed += [condition] * (not is_met and condition not in self.failed)
        return is_met

    def _row(self, name: str, cells: list[Cell], *, is_met: bool) -> None:
        self._rows.append(
            [say(f"planetary.condition.{name}"), *cells, say("planetary.yes" if is_met else "planetary.no")]
        )

    def _flag(self, name: str, *, is_met: bool) -> None:
        self._taken(f"meets_{name}", name, float(is_met), listed=False)

    def _coaxial(self) -> tuple[Known, Known]:
        scheme, (z1, z2, z3, z4) = self.chosen.scheme, self.four
        self.sheet.say("planetary.say.coaxial")
        first, second = self._span(z1, scheme.first, z2), self._span(z4, scheme.second, z3)
        relation = "=" if first.value == second.value else "≠"
        self._flag("coaxial", is_met=self._judge("coaxial", first, relation, second, "="))
        return first, second

    def _span(self, central: Known, sign: int, planet: Known) -> Known:
        symbol = f"{central.symbol} {'+' if sign > 0 else '−'} {planet.symbol}"
        return self._worked(f"span.{central.step}", symbol, total([(1, central), (sign, planet)]))

    def _neighbours(self, span: Known) -> None:
        count = self.brief.planets
        if count == 1:
            self._flag("neighbour", is_met=True)
            return
        self.sheet.say("planetary.say.neighbours")
        largest = max(self.four[1:3], key=lambda known: known.value)
        room = self._worked("room", "sin(π/k)", sin(quantity("", math.pi / count, "deg")))
        z1, z2, *_ = self.four
        needed = self._worked("needed", "q", (largest + 2) / total([(1, z1), (self.chosen.scheme.first, z2)]))
        clears = room.value * span.value > largest.value + 2 + 1e-9
        self._flag("neighbour", is_met=self._judge("neighbour", room, ">" if clears else "≤", needed, ">"))

    def _assembly(self) -> None:
        sheet, turns, count = self.sheet, self.chosen.extra_turns(self.brief.planets), self.planets
        sheet.say("planetary.say.assembly")
        extra = sheet.take(f"teeth.turns{self.suffix}", "p", lambda: turns or 0)
        whole = sheet.work(f"C{self.suffix}", "C", self.four[0] * self.wheel_to_carrier * (1 + count * extra) / count)
        if turns is None:
            passed = self.chosen.four[0] * self.chosen.wheel_to_carrier
            sheet.say(
                "planetary.say.no_assembly", fraction=Markup(str(passed).replace("-", "−")), planets=self.brief.planets
            )
            self.failed.append(say("planetary.condition.assembly"))
        else:
            sheet.say("planetary.say.assembles")
        verdict = say("planetary.not_whole" if turns is None else "planetary.whole", turns=extra)
        self._row("assembly", [_stated(whole), "", verdict], is_met=turns is not None)
        self._flag("assembly", is_met=turns is not None)

    def _undercut(self, spans: tuple[Known, Known]) -> None:
        scheme, least, (z1, z2, z3, z4) = self.chosen.scheme, self.brief.least, self.four
        self.sheet.say("planetary.say.undercut")
        fewest: dict[Known, int] = {}
        for central, sign, planet, span in ((z1, scheme.first, z2, spans[0]), (z4, scheme.second, z3, spans[1])):
            limits = {central: least.external, planet: least.external}
            if sign < 0:
                limits = {central: least.ring, planet: least.pinion, span: least.difference}
            fewest |= {known: max(count, fewest.get(known, 0)) for known, count in limits.items()}
        verdicts = [
            self._judge(
                "undercut",
                known,
                "≥" if known.value >= count else "<",
                quantity("z_{min}" if known in self.teeth else "Δz_{min}", count),
                "≥",
            )
            for known, count in sorted(fewest.items(), key=lambda one: (len(one[0].symbol), one[0].symbol))
        ]
        self._flag("undercut", is_met=all(verdicts))


def _stated(known: Known) -> Cell:
    return say("planetary.stated", symbol=Markup(known.symbol), value=known)
