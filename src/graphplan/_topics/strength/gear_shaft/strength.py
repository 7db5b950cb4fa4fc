"""The end of the worksheet: the diameter, or the check of a given one."""

from graphplan._language.catalogue import Message, say
from graphplan._topics.strength.gear_shaft.model import Problem
from graphplan._topics.strength.gear_shaft.statics import Statics, theory_name
from graphplan._worksheet.expressions import PI, Expression, Known, product, root
from graphplan._worksheet.sheet import Worksheet

_ROMAN = {3: "III", 4: "IV"}


def give_material(sheet: Worksheet, problem: Problem) -> None:
    for key, symbol, value, unit in (
        ("allowable", "[σ]", None if problem.required else problem.allowable, "MPa"),
        ("yield_stress", "σ_{T}", problem.yield_stress, "MPa"),
        ("required", "[n]", problem.required, ""),
        ("d", "d", problem.diameter, "mm"),
        ("bore_ratio", "c", problem.bore_ratio, ""),
    ):
        if value:
            sheet.given(key, symbol, value, unit, say(f"gear_shaft.given.{key}"))


class Strength:
    def __init__(self, statics: Statics, problem: Problem) -> None:
        self.sheet, self.statics, self.problem = statics.sheet, statics, problem
        sheet, (section, moment) = statics.sheet, statics.critical(problem.theory)
        self.findings: list[Message] = []
        sheet.section(say("gear_shaft.section.strength"))
        self._find("critical", section=section, moment=moment, theory=theory_name(problem.theory))
        if not moment.value or not (problem.allowable or problem.diameter):
            return
        if problem.required:
            sheet.work("sigma_allowed", "[σ]", sheet["yield_stress"] / sheet["required"], "MPa")
        self.allowed = sheet.knowns.get("sigma_allowed") or sheet.knowns.get("allowable")
        self.hollow = [1 - sheet["bore_ratio"] ** 4] if problem.bore_ratio else []
        self._check(self._size(self.allowed) if self.allowed and not problem.diameter else sheet["d"])

    def _find(self, key: str, **args: object) -> None:
        self.findings.append(say(f"gear_shaft.found.{key}", **args))
        self.sheet.say(f"gear_shaft.found.{key}", **args)

    def _size(self, allowed: Known) -> Known:
        sheet, problem = self.sheet, self.problem
        sheet.say("gear_shaft.say.size")
        for theory, index in _ROMAN.items():
            moment, below = self.statics.critical(theory)[1], product([allowed, *self.hollow])
            cube = 32 * moment / (PI * below) if problem.exact_moduli else moment / (0.1 * below)
            sheet.work(f"d_eq{theory}", f"d_{{{index}}}", root(cube, 3), "mm", relation="≥")
        sheet.say("gear_shaft.say.adopt", theory=theory_name(problem.theory))
        diameter = sheet.adopt("d_chosen", "d", sheet[f"d_eq{problem.theory}"], problem.rounding)
        self.findings.append(
            say("gear_shaft.found.needed", third=sheet["d_eq3"], fourth=sheet["d_eq4"], chosen=diameter)
        )
        if problem.bore_ratio:
            sheet.work("d_bore", "d_{0}", sheet["bore_ratio"] * diameter, "mm")
        return diameter

    def _check(self, diameter: Known) -> None:
        sheet, problem = self.sheet, self.problem
        sheet.say("gear_shaft.say.stresses")
        cube: Expression = product([diameter**3, *self.hollow])
        modulus = sheet.work("W", "W", PI * cube / 32 if problem.exact_moduli else 0.1 * cube, "cm3")
        worst = self.statics.worst(problem.theory)
        sheet.work("sigma", "σ", self.statics.beside("M", *worst) / modulus, "MPa")
        sheet.work("tau", "τ", abs(self.statics.beside("T", *worst)) / (2 * modulus), "MPa")
        for theory, index in _ROMAN.items():
            sheet.work(f"sigma_eq{theory}", f"σ_{{{index}}}", self.statics.critical(theory)[1] / modulus, "MPa")
        stress = sheet[f"sigma_eq{problem.theory}"]
        if self.allowed:
            verdict = "holds" if sheet.holds(stress, "≤", self.allowed) else "fails"
            sheet.work("utilisation_strength", "η", stress / self.allowed)
            self._find(verdict, diameter=diameter, stress=stress, allowed=self.allowed)
        else:
            self._find("stress", diameter=diameter, stress=stress)
        if problem.yield_stress:
            self._find("margin", margin=sheet.work("n_yield", "n_{T}", sheet["yield_stress"] / stress))
