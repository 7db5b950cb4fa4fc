"""Areas, stresses, reactions and the allowed load, by allowable stresses."""

from graphplan._language.catalogue import Message, say
from graphplan._methods.determinants import Signed, terms_of
from graphplan._topics.strength.rods import data
from graphplan._topics.strength.rods.equations import Equation
from graphplan._topics.strength.rods.freedoms import NOTHING, Freedom
from graphplan._topics.strength.rods.gap import Gap
from graphplan._topics.strength.rods.model import Rod
from graphplan._topics.strength.rods.working import Working
from graphplan._worksheet.expressions import PI, Expression, Known, root, total


class Strength:
    def __init__(self, working: Working) -> None:
        self.working, self.sheet, self.system = working, working.sheet, working.system
        self.gap = Gap(working, self.system.gapped) if self.system.gapped else None
        self.findings: list[Message] = [self.gap.finding] if self.gap else []
        self.initial = self._initial()
        self.is_spent = self.system.has_allowable and not self.gap and any(map(self._is_spent, self.system.rods))
        if self.system.sized_apart:
            self._size_apart()
        elif self.system.areas_sought:
            self._size()
        self._stresses()
        if self.system.has_allowable:
            self._check()
        is_open_ended = self.system.areas_sought or self.is_spent or (self.gap and working.strains)
        if self.system.has_allowable and working.is_loaded and not is_open_ended:
            self._allowed_load()
        if self.system.pivot:
            self._reactions()

    def find(self, key: str, **args: object) -> None:
        self.findings.append(say(f"rods.found.{key}", **args))
        self.sheet.say(f"rods.found.{key}", **args)

    def area(self, rod: Rod) -> Known:
        return self.sheet[f"A_{rod.number}" if self.system.areas_sought else f"area.{rod.number}"]

    def _initial(self) -> dict[int, Known]:
        """The stresses that do not grow with the loads."""
        sheet, numbers = self.sheet, [rod.number for rod in self.system.rods]
        keys = self.working.strains * self.working.has_initial
        causes = [{number: sheet[f"sigma_{key}_{number}"] for number in numbers} for key in keys]
        causes += [self.gap.stresses] if self.gap else []
        if len(causes) < 2:
            return causes[0] if causes else {}
        sheet.say("rods.say.initial")
        sums = {number: total((1, cause[number]) for cause in causes) for number in numbers}
        return {
            number: sheet.work(f"initial.{number}", f"σ^{{0}}_{{{number}}}", sums[number], "MPa") for number in sums
        }

    def _is_spent(self, rod: Rod) -> bool:
        stress = self.initial[rod.number].value if self.initial else 0.0
        return abs(stress) >= data.allowable(self.sheet, rod, stress).value * (1 - NOTHING)

    def _working_rods(self) -> list[Rod]:
        forces = {rod.number: abs(self.working.loaded(rod).value) for rod in self.system.rods}
        return [rod for rod in self.system.rods if forces[rod.number] > NOTHING * max(forces.values())]

    def _room(self, rod: Rod) -> Expression:
        """The stress that is left for the loads."""
        force = self.working.loaded(rod).value
        allowed = data.allowable(self.sheet, rod, force)
        initial = self.gap.whole if self.gap and self.gap.rod in self._working_rods() else self.initial
        return total([(1, allowed), (-force, initial[rod.number])]) if initial and not self.is_spent else allowed

    def _force(self, rod: Rod) -> Expression:
        force = self.working.loaded(rod)
        return force if force.value > 0 else abs(force)

    def _size(self) -> None:
        sheet = self.sheet
        sheet.section(say("rods.section.size"), "scheme")
        sheet.say("rods.say.size_spent" if self.is_spent else "rods.say.size")
        needs = []
        for rod in self._working_rods():
            formula = self._force(rod) / (self.working.of("ratio", rod) * self._room(rod))
            needs.append(sheet.work(f"A_needed_{rod.number}", "A", formula, "mm2", relation="≥"))
        sheet.say("rods.say.greatest")
        area = sheet.take("A_required", "A", lambda *values: max(values), *needs, unit="mm2")
        if self.system.rounding:
            sheet.say("fatigue.say.adopt")
            area = sheet.adopt("A_chosen", "A", area, self.system.rounding)
        sheet.say("rods.say.areas")
        for rod in self.system.rods:
            sheet.work(f"A_{rod.number}", f"A_{{{rod.number}}}", self.working.of("ratio", rod) * area, "mm2")
            self._diameter(rod)
        self.findings.append(say("rods.found.area", area=area))

    def _size_apart(self) -> None:
        """A rod that carries nothing is made like the thinnest of the others."""
        sheet = self.sheet
        sheet.section(say("rods.section.size"), "scheme")
        sheet.say("rods.say.size_apart")
        needs = {}
        for rod in self._working_rods():
            names = f"A_needed_{rod.number}", f"A_{{{rod.number}}}"
            needs[rod.number] = sheet.work(*names, self._force(rod) / self._room(rod), "mm2", relation="≥")
        sheet.say("rods.say.areas")
        for rod in self.system.rods:
            least = needs.get(rod.number) or min(needs.values(), key=lambda known: known.value)
            sheet.adopt(f"A_{rod.number}", f"A_{{{rod.number}}}", least, self.system.rounding)
            self._diameter(rod)
        self.findings.append(say("rods.found.areas", areas=[self.area(rod) for rod in self.system.rods]))

    def _diameter(self, rod: Rod) -> None:
        self.sheet.work(f"d_{rod.number}", f"d_{{{rod.number}}}", root(4 * self.area(rod) / PI), "mm")

    def _stresses(self) -> None:
        sheet, working = self.sheet, self.working
        sheet.section(say("rods.section.stresses"), "forces")
        sheet.say("rods.say.totals" if self.initial else "rods.say.stresses")
        for rod in self.system.rods:
            number, area = rod.number, self.area(rod)
            parts = [working.loaded(rod) / area] if working.is_loaded else []
            parts += [self.initial[number]] if self.initial else []
            stress = sheet.work(f"sigma_{number}", f"σ_{{{number}}}", total((1, part) for part in parts), "MPa")
            if f"N_{number}" not in sheet.knowns:
                sheet.work(f"N_{number}", f"N_{{{number}}}", stress * area, "kN")

    def _check(self) -> None:
        sheet, weak = self.sheet, []
        sheet.say("rods.say.check")
        for rod in self.system.rods:
            stress = sheet[f"sigma_{rod.number}"]
            size = sheet.work(f"stress.{rod.number}", f"|{stress.symbol}|", abs(stress), "MPa", listed=False)
            weak += [rod.number] * (not sheet.holds(size, "≤", data.allowable(sheet, rod, stress.value)))
        self.find("fails" if weak else "holds", rods=weak)
        if self.is_spent:
            self.find("spent")

    def _allowed_load(self) -> None:
        sheet = self.sheet
        sheet.section(say("rods.section.allowed"))
        bounds = self._bounds_while_open(self.gap) if self.gap else []
        if not bounds:
            sheet.say("rods.say.allowed")
            formulas = {rod.number: self._room(rod) * self.area(rod) / self._force(rod) for rod in self._working_rods()}
            bounds = [sheet.work(f"bound.{number}", "λ", one, relation="≤") for number, one in formulas.items()]
        sheet.say("rods.say.least")
        factor = sheet.take("load_allowed", "[λ]", lambda *values: min(values), *bounds)
        self.find("allowed", load=self.scaled(factor, "allowed", "[{}]"))

    def _bounds_while_open(self, gap: Gap) -> list[Known]:
        """There are none if every rod still holds when the gap closes."""
        sheet, bounds = self.sheet, []
        if gap.rod not in self._working_rods():
            return []
        sheet.say("rods.say.closing")
        closing = sheet.work("load_closing", "λ_{0}", 1 / sheet["gap.reach"])
        self.find("closing", load=self.scaled(closing, "closing", "{}", "0"))
        sheet.say("rods.say.at_closing")
        for rod in (rod for rod in self.system.rods if rod != gap.rod):
            formula = closing * self.working.loaded(rod) / self.area(rod) + gap.whole[rod.number]
            stress = sheet.work(f"closing.{rod.number}", f"σ″_{{{rod.number}}}", formula, "MPa")
            if abs(stress.value) > (allowed := data.allowable(sheet, rod, stress.value)).value:
                bounds.append(sheet.work(f"bound.{rod.number}", "λ", closing * allowed / abs(stress), relation="≤"))
        return bounds

    def scaled(self, factor: Known, name: str, pattern: str, index: str = "") -> Message:
        """What a factor on the loads comes to. `pattern` makes a symbol from that of a load."""
        first = self.system.loads[0]
        load = self.sheet[f"{first.kind}.{first.number}"]
        letters = pattern.format(load.symbol)
        letters += f"{'^' if letters.endswith('}') else '_'}{{{index}}}" if index else ""
        found = self.sheet.work(f"P_{name}", letters, factor * load, load.unit.label)
        return say("rods.found.times" if self.system.loads[1:] else "rods.found.value", load=found, factor=factor)

    def _reactions(self) -> None:
        sheet, system, pivot = self.sheet, self.system, self.system.pivot
        sheet.part(say("rods.section.reactions"))
        sheet.say("rods.say.reactions")
        parts = []
        for letter, axis in (("x", 1 + 0j), ("y", 1j)):
            equation = Equation(sheet, system, Freedom(axis), "reactions", pivot)
            rods: list[Signed] = [equation.rods[rod.number].times(sheet[f"N_{rod.number}"]) for rod in system.rods]
            names = f"R{letter}_{pivot}", f"{letter.upper()}_{{{pivot}}}", equation.heading
            parts.append(sheet.balance(*names, terms_of([*rods, *equation.loads]), 1, unit="kN"))
        sheet.work(f"R_{pivot}", f"R_{{{pivot}}}", root(parts[0] ** 2 + parts[1] ** 2), "kN")
