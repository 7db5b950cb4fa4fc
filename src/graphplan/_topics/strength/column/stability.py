"""The steps that a trial and the final check share: the data, the axes that matter, φ and the critical stress."""

from collections.abc import Iterable

from graphplan._language.catalogue import Language, say
from graphplan._language.markup import symbol
from graphplan._topics.strength.column.model import Column
from graphplan._worksheet.expressions import PI, Expression, Known, constant, root, total
from graphplan._worksheet.sheet import Worksheet, quantity


class Stability:
    def __init__(self, column: Column) -> None:
        self.column, self.material, self.sheet = column, column.material, Worksheet()
        sheet, material = self.sheet, column.material
        sheet.section(say("note.given"), "scheme")
        for key, letters, value, unit in (
            ("force", "P", column.force, "kN"),
            ("length", "l", column.length, "m"),
            ("modulus", "E", material.modulus, "GPa"),
            ("allowable", "[σ]", material.allowable, "MPa"),
            ("yield_stress", "σ_{T}", material.yield_stress, "MPa"),
            ("proportional", self.indexed("σ", "proportional"), material.proportional, "MPa"),
            ("limit", self.indexed("λ", "limit"), None if material.proportional else material.limit, ""),
            ("required", "[n]", column.margin, ""),
        ):
            if value:
                sheet.given(key, letters, value, unit, say(f"buckling.given.{key}"))
        sheet.show("scheme")
        factors = {f"_{axis}": one.factor for axis, one in column.restraints.items()}
        factors = factors if len(set(factors.values())) > 1 else {"": factors["_x"]}
        sheet.say("buckling.say.factors" if len(factors) > 1 else "buckling.say.factor")
        for suffix, factor in factors.items():
            sheet.given(f"mu{suffix}", f"μ_{{{suffix[1]}}}" if suffix else "μ", factor)
        if material.proportional:
            sheet.say("buckling.say.limit")
            sheet.work("lambda_limit", self.indexed("λ", "limit"), PI * root(sheet["modulus"] / sheet["proportional"]))
        self.limit = sheet["lambda_limit" if material.proportional else "limit"]

    def indexed(self, letter: str, index: str) -> str:
        return symbol(letter, Language(self.column.settings.language).text(f"buckling.index.{index}"))

    def factor(self, axis: str) -> Known:
        """About an axis that is neither x nor y the greater μ is taken, which is on the safe side."""
        knowns = self.sheet.knowns
        return (
            knowns.get("mu")
            or knowns.get(f"mu_{axis}")
            or max(knowns["mu_x"], knowns["mu_y"], key=lambda one: one.value)
        )

    def weakest(self, inertias: Iterable[tuple[str, float]]) -> str:
        return min(inertias, key=lambda one: one[1] / self.factor(one[0]).value ** 2)[0]

    def slenderness(self, name: str, letters: str, axis: str, radius: Expression) -> Known:
        return self.sheet.work(name, letters, self.factor(axis) * self.sheet["length"] / radius)

    def interpolated(self, slenderness: Known) -> Expression:
        """Past the end of the table φ is nothing."""
        if not (rows := self.material.between(slenderness.value)):
            return total([])
        (start, first), (end, second) = rows
        return first - (constant(first) - second) * ((slenderness - start) / (constant(end) - start))

    def critical(self, name: str, slenderness: Known) -> Known:
        sheet, material = self.sheet, self.material
        material.critical(slenderness.value)
        if sheet.holds(slenderness, "≥", self.limit):
            sheet.say("buckling.say.euler")
            return sheet.work(name, self.indexed("σ", "critical"), PI**2 * sheet["modulus"] / slenderness**2, "MPa")
        is_short = slenderness.value < material.short
        sheet.say("buckling.say.short" if is_short else "buckling.say.yasinsky", short=float(material.short))
        if is_short and material.yield_stress:
            return sheet.work(name, self.indexed("σ", "critical"), sheet["yield_stress"], "MPa")
        at = Known("λ_{0}", material.short) if is_short else slenderness
        terms = (
            ((-1) ** power, one * at**power if power else one)
            for power, one in enumerate(map(quantity, "abc", material.yasinsky, ["MPa"] * 3))
        )
        return sheet.work(name, self.indexed("σ", "critical"), total(terms), "MPa")
