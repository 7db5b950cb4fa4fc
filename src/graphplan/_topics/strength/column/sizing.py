"""Choosing the section: by successive trials of φ, or from the required margin."""

import math
from collections.abc import Sequence

from graphplan._files.rounding import SLACK, rounded
from graphplan._language.catalogue import say
from graphplan._language.markup import Markup
from graphplan._topics.strength.column.model import SIZES, Design
from graphplan._topics.strength.column.properties import Formulas, formulas_of, shape_factors
from graphplan._topics.strength.column.shapes import Profiles, Section, Similar
from graphplan._topics.strength.column.stability import Stability
from graphplan._worksheet.entries import Cell
from graphplan._worksheet.expressions import PI, Known, evaluated, root
from graphplan._worksheet.sheet import Worksheet, quantity

_MOST_TRIALS = 30
_MOST_PICKS = 5


class Sizing:
    def __init__(self, stability: Stability, design: Design) -> None:
        self.stability, self.sheet, self.design = stability, stability.sheet, design
        self.material, self.force = stability.material, stability.sheet["force"]
        self.rows: list[Sequence[Cell]] = []
        self.sheet.section(say("buckling.section.sizing"))

    def chosen(self) -> Section:
        family = self.design.family
        section = self._similar(family) if isinstance(family, Similar) else self._profile(family)
        if self.rows:
            own = family.letter if isinstance(family, Similar) else say("buckling.table.profile")
            rest = (
                ("φ", "A", own, "λ", "φ′", "P/(φ′A)")
                if self.material.allowable
                else (own, "λ", self.stability.indexed("n", "stability"))
            )
            self.sheet.table(say("buckling.table.trials"), (say("buckling.table.trial"), *rest), self.rows, "trials")
        return section

    def _numbers(self, formulas: Formulas) -> tuple[float, str, float]:
        """The area, the axis that it buckles about, and the radius of gyration for that axis."""
        area, inertias = evaluated(formulas.area), {axis: evaluated(one) for axis, one in formulas.inertias.items()}
        axis = self.stability.weakest(inertias.items())
        return area, axis, math.sqrt(inertias[axis] / area)

    def _holds(self, area: float, axis: str, radius: float) -> bool:
        slenderness = self.stability.factor(axis).value * self.stability.column.length / radius
        if allowable := self.material.allowable:
            stress = (
                evaluated(self.stability.interpolated(Known("", slenderness))) * allowable * (1 + self.design.tolerance)
            )
        else:
            stress = self.material.critical(slenderness) / self.sheet["required"].value
        return self.force.value <= stress * area * (1 + SLACK)

    def _start(
        self, before: tuple[Known, Known] | None, bracket: tuple[float, float] = (0.0, 1.0)
    ) -> tuple[Known, Known]:
        """A trial's φ and the area that it asks for. `before` is the last trial's φ and the table's answer to it."""
        sheet, number = self.sheet, len(self.rows) + 1
        name, symbol = f"trial{number}.phi", f"φ_{{{number}}}"
        sheet.part(say("buckling.section.trial", number=number))
        if before and bracket[0] < (before[0].value + before[1].value) / 2 < bracket[1]:
            sheet.say("buckling.say.mean")
            factor = sheet.work(name, symbol, (before[0] + before[1]) / 2)
        else:
            sheet.say("buckling.say.halve" if before else "buckling.say.assume")
            factor = sheet.take(name, symbol, lambda: sum(bracket) / 2 if before else self.design.first_factor)
        area = self.force / (factor * sheet["allowable"])
        return factor, sheet.work(f"trial{number}.needed", "A", area, "cm2", relation="≥")

    def _finish(self, cells: Sequence[Cell], area: Known, slenderness: Known) -> Known:
        sheet, number = self.sheet, len(self.rows) + 1
        sheet.say("buckling.say.look_up" if self.material.between(slenderness.value) else "buckling.say.past")
        found = sheet.work(f"trial{number}.found", f"φ′_{{{number}}}", self.stability.interpolated(slenderness))
        stress: Cell = "—"
        if found.value:
            stress = sheet.work(f"trial{number}.stress", "σ′", self.force / (found * area), "MPa")
            sheet.holds(stress, "≤", sheet["allowable"])
        past = say("buckling.table.past", last=self.material.factors[-1][0])
        self.rows.append((str(number), *cells, slenderness, found if found.value else past, stress))
        return found

    def _similar(self, family: Similar) -> Section:
        sheet, letter = self.sheet, family.letter
        shape = shape_factors(sheet, family)
        axis = self._numbers(shape)[1]
        area, inertia = sheet["shape.area"], sheet[f"shape.inertia_{axis}"]
        radius = sheet.work("shape.radius", "k_{i}", root(inertia / area))
        least = (self._by_factor if self.material.allowable else self._by_margin)(letter, axis)
        if not SIZES[0] <= least.value <= SIZES[1]:
            raise self.design.place.error("buckling.odd_size", size=least.value)

        def holding(size: float) -> float:
            """A larger size may pass from Euler's curve to a lower one."""
            size = rounded(size, self.design.rounding)
            for _ in range(_MOST_TRIALS):
                if self._holds(area.value * size**2, axis, radius.value * size):
                    break
                size = rounded(1.01 * size, self.design.rounding)
            return size

        sheet.say("fatigue.say.adopt" if self.design.rounding else "buckling.say.keep")
        return family.at(sheet.adopt("size_chosen", letter, least, holding).value)

    def _by_factor(self, letter: str, axis: str) -> Known:
        sheet, stability = self.sheet, self.stability
        area, radius = sheet["shape.area"], sheet["shape.radius"]
        last, least = self.material.factors[-1]
        slimmest = stability.factor(axis) * sheet["length"] / (last * radius)
        if self.force.value <= least * sheet["allowable"].value * area.value * evaluated(slimmest) ** 2:
            sheet.say("buckling.say.slimmest", last=last)
            return sheet.work("size_required", letter, slimmest, "mm", relation="≥")
        sheet.say("buckling.say.trials", tolerance=quantity("", self.design.tolerance, "%"))
        before, bracket = None, (0.0, 1.0)
        for number in range(1, _MOST_TRIALS + 1):
            factor, needed = self._start(before, bracket)
            size = sheet.work(f"trial{number}.size", letter, root(needed / area), "mm")
            gyration = sheet.work(f"trial{number}.radius", "i", radius * size, "mm")
            found = self._finish(
                (factor, needed, size), needed, stability.slenderness(f"trial{number}.lambda", "λ", axis, gyration)
            )
            if abs(factor.value - found.value) <= self.design.tolerance * found.value:
                break
            before = factor, found
            bracket = (factor.value, bracket[1]) if found.value > factor.value else (bracket[0], factor.value)
        sheet.say("buckling.say.close")
        return sheet.work("size_required", letter, size, "mm")

    def _by_margin(self, letter: str, axis: str) -> Known:
        sheet, stability = self.sheet, self.stability
        area, radius = sheet["shape.area"], sheet["shape.radius"]
        sheet.say("buckling.say.by_euler")
        load, span = sheet["required"] * self.force, stability.factor(axis) * sheet["length"]
        inertia = sheet.work("I_required", "I", load * span**2 / (PI**2 * sheet["modulus"]), "cm4", relation="≥")
        size = sheet.work("euler.size", letter, root(inertia / sheet[f"shape.inertia_{axis}"], 4), "mm")
        if sheet.holds(stability.slenderness("euler.lambda", "λ", axis, radius * size), "≥", stability.limit):
            sheet.say("buckling.say.euler")
            return sheet.work("size_required", letter, size, "mm")
        sheet.say("buckling.say.by_yasinsky")
        critical = stability.indexed("σ", "critical")
        sheet.equation(f"{critical}(λ)·k_{{A}}·{letter}^{{2}} = [n]·P; λ = μ·l/(k_{{i}}·{letter})")

        def halved(_: float) -> float:
            low = evaluated(span) / (radius.value * self.material.limit)
            high = low + math.sqrt(
                evaluated(load) / (area.value * self.material.critical(0.999999 * self.material.limit))
            )
            for _ in range(100):
                middle = (low + high) / 2
                low, high = (
                    (low, middle)
                    if self._holds(area.value * middle**2, axis, radius.value * middle)
                    else (middle, high)
                )
            return high

        return sheet.take("size_required", letter, halved, size, unit="mm")

    def _profile(self, family: Sequence[Profiles]) -> Profiles:
        sheet = self.sheet
        numbers = [self._numbers(formulas_of(Worksheet(), one)) for one in family]
        best = next((index for index, one in enumerate(numbers) if self._holds(*one)), len(family) - 1)
        tried: list[int] = []
        if self.material.allowable:
            sheet.say("buckling.say.picks", tolerance=quantity("", self.design.tolerance, "%"))
            factor, before = self.design.first_factor, None
            while len(tried) < _MOST_PICKS and best not in tried:
                needed = self.force.value / (factor * self.material.allowable)
                index = next((index for index, one in enumerate(numbers) if one[0] >= needed), len(family) - 1)
                if index in tried:
                    break
                tried.append(index)
                assumed, least = self._start(before, (0.0, 1.0 + SLACK))
                before = assumed, self._try(family[index], *numbers[index], (assumed, least))
                factor = (before[0].value + before[1].value) / 2
        for index in (index for index in (best, best - 1) if index >= 0 and index not in tried):
            sheet.part(say("buckling.section.trial", number=len(self.rows) + 1))
            self._try(family[index], *numbers[index], ("—", "—"))
        area = sheet.take("chosen.area", "A", lambda: numbers[best][0], unit="cm2", listed=False)
        key = "buckling.say.lightest" if self._holds(*numbers[best]) else "buckling.say.none"
        sheet.say(key, profile=family[best].name, area=area)
        return family[best]

    def _try(self, section: Profiles, area: float, axis: str, radius: float, cells: Sequence[Cell]) -> Known:
        sheet, number = self.sheet, len(self.rows) + 1
        own = sheet.take(f"trial{number}.area", "A", lambda: area, unit="cm2", listed=False)
        sheet.say("buckling.say.try", profile=section.name, area=own)
        gyration = sheet.take(f"trial{number}.radius", f"i_{{{axis}}}", lambda: radius, unit="cm")
        slenderness = self.stability.slenderness(f"trial{number}.lambda", "λ", axis, gyration)
        name = Markup(section.profile.designation.replace("x", "×"))
        if self.material.allowable:
            return self._finish((*cells, name), own, slenderness)
        stress = self.stability.critical(f"trial{number}.critical", slenderness)
        margin = sheet.work(
            f"trial{number}.margin", self.stability.indexed("n", "stability"), stress * own / self.force
        )
        sheet.holds(margin, "≥", sheet["required"])
        self.rows.append((str(number), name, slenderness, margin))
        return margin
