"""The check of a section, given or chosen: its slenderness, its critical force, and the factor φ."""

from graphplan._files.rounding import SLACK
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup
from graphplan._topics.strength.column.model import Column, Design
from graphplan._topics.strength.column.properties import at_chosen_size, formulas_of
from graphplan._topics.strength.column.shapes import Profiles, Similar, Stated
from graphplan._topics.strength.column.sizing import Sizing
from graphplan._topics.strength.column.stability import Stability
from graphplan._worksheet.expressions import Known, root
from graphplan._worksheet.moves import Derived, Direction, Given, LayOff, Measure, Values

CURVE, ACROSS = "curve", "slenderness"
_WIDTH = 1.3  # of the usual figure's 100 mm


class Working:
    """`reach` is the greatest slenderness and stress that the chart shows."""

    def __init__(self, column: Column) -> None:
        self.column, self.stability = column, Stability(column)
        self.sheet, design = self.stability.sheet, column.section
        self.findings: list[Message] = []
        self.sheet.scale("scheme", "l", "m", column.length)
        self.section = Sizing(self.stability, design).chosen() if isinstance(design, Design) else design
        if isinstance(design, Design) and isinstance(design.family, Similar):
            self.findings.append(
                say("buckling.found.size", letter=Markup(design.family.letter), size=self.sheet["size_chosen"])
            )
        elif isinstance(self.section, Profiles):
            self.findings.append(say("buckling.found.profile", profile=self.section.name))
        slenderness = self._slenderness()
        self._critical(slenderness)
        self.reach = self._chart(slenderness)
        self._margin()
        if column.material.allowable:
            self._by_factor(slenderness)

    def _find(self, key: str, **args: object) -> None:
        self.findings.append(say(f"buckling.found.{key}", **args))
        self.sheet.say(f"buckling.found.{key}", **args)

    def _slenderness(self) -> Known:
        sheet, section, stability = self.sheet, self.section, self.stability
        sheet.section(say("buckling.section.properties"), "" if isinstance(section, Stated) else "section")
        if not isinstance(section, Stated):
            sheet.scale("section", "l", "mm", abs(section.built_up.size))
            sheet.show("section")
        is_chosen = isinstance(self.column.section, Design)
        formulas = (
            at_chosen_size(sheet) if "size_chosen" in sheet.knowns else formulas_of(sheet, section, is_chosen=is_chosen)
        )
        if "gap" in sheet.knowns:
            self.findings.append(say("buckling.found.gap", gap=sheet["gap"]))
        area = sheet.work("A", "A", formulas.area, "cm2")
        inertias = {
            axis: sheet.work(f"I_{axis}", f"I_{{{axis}}}", one, "cm4") for axis, one in formulas.inertias.items()
        }
        weakest = stability.weakest((axis, one.value) for axis, one in inertias.items())
        if "mu" in sheet.knowns or len(inertias) == 1:
            sheet.say("buckling.say.least" if "mu" in sheet.knowns else "buckling.say.skew")
            return stability.slenderness(
                "lambda", "λ", weakest, sheet.work("i_min", "i_{min}", root(inertias[weakest] / area), "cm")
            )
        sheet.say("buckling.say.planes")
        for axis, inertia in inertias.items():
            radius = sheet.work(f"i_{axis}", f"i_{{{axis}}}", root(inertia / area), "cm")
            stability.slenderness(f"lambda_{axis}", f"λ_{{{axis}}}", axis, radius)
        self._find("axis", axis=weakest)
        return sheet.work("lambda", "λ", sheet[f"lambda_{weakest}"])

    def _critical(self, slenderness: Known) -> None:
        sheet, material = self.sheet, self.column.material
        sheet.section(say("buckling.section.critical"), CURVE)
        stress = self.stability.critical("sigma_cr", slenderness)
        force = sheet.work("P_cr", self.stability.indexed("P", "critical"), stress * sheet["A"], "kN")
        regime = (
            "euler"
            if slenderness.value >= material.limit
            else "short"
            if slenderness.value < material.short
            else "yasinsky"
        )
        self.findings.append(
            say("buckling.found.critical", slenderness=slenderness, force=force, by=say(f"buckling.by.{regime}"))
        )

    def _chart(self, slenderness: Known) -> complex:
        sheet, material = self.sheet, self.column.material
        top = max(material.critical(0.0 if material.yasinsky else material.limit), material.critical(material.limit))
        reach = complex(max(2 * material.limit, 1.15 * slenderness.value), max(top, material.allowable or 0.0))
        upward, across = (
            sheet.scale(CURVE, "σ", "MPa", reach.imag),
            sheet.scale(ACROSS, "λ", "", reach.real / _WIDTH, CURVE),
        )
        sheet.say("buckling.say.chart")
        origin = sheet.construct(f"{CURVE}.O", Given(0j))
        foot = sheet.construct(f"{CURVE}.L", LayOff(origin, Direction(), "lambda", across))

        def on_curve(values: Values) -> complex:
            at = round(values[foot].real * values[across].real, 10)
            return (
                values[foot]
                + 1j * material.critical(max(at, material.limit) if not material.yasinsky else at) / values[upward]
            )

        point = sheet.construct(f"{CURVE}.K", Derived(on_curve, (foot, across, upward)))
        sheet.read("sigma_chart", "σ_{K}", CURVE, Measure(foot, point), "MPa", "LK")
        sheet.show(CURVE)
        return reach

    def _margin(self) -> None:
        sheet, column = self.sheet, self.column
        if column.force:
            self._find(
                "margin",
                margin=sheet.work("n", self.stability.indexed("n", "stability"), sheet["P_cr"] / sheet["force"]),
            )
        if column.force and column.margin:
            self._find(
                "margin_met" if sheet.holds(sheet["n"], "≥", sheet["required"]) else "margin_short",
                required=sheet["required"],
            )
        if column.margin:
            allowed = sheet.work("P_allowed_margin", "[P]_{n}", sheet["P_cr"] / sheet["required"], "kN")
            self._find("allowed_margin", force=allowed)

    def _by_factor(self, slenderness: Known) -> None:
        sheet, column = self.sheet, self.column
        sheet.section(say("buckling.section.factor"))
        if not column.material.between(slenderness.value):
            self._find("too_slender", last=column.material.factors[-1][0])
            return
        sheet.say("buckling.say.look_up")
        factor = sheet.work("phi", "φ", self.stability.interpolated(slenderness))
        allowed = sheet.work(
            "sigma_allowed", self.stability.indexed("[σ]", "stability"), factor * sheet["allowable"], "MPa"
        )
        self._find("allowed", factor=factor, force=sheet.work("P_allowed", "[P]", allowed * sheet["A"], "kN"))
        if not column.force:
            margin = sheet.work(
                "n_allowed", self.stability.indexed("n", "stability"), sheet["P_cr"] / sheet["P_allowed"]
            )
            self._find("allowed_has", margin=margin)
            return
        stress = sheet.work("sigma", "σ", sheet["force"] / sheet["A"], "MPa")
        if sheet.holds(stress, "≤", allowed):
            self._find("holds", stress=stress, allowed=allowed)
            return
        excess = sheet.work("overstress", "ε", (stress - allowed) / allowed * 100, "%", as_shown=True)
        self._find("tolerated" if excess.value <= column.tolerance + SLACK else "fails", excess=excess)
