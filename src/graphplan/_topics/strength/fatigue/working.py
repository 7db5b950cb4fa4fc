"""The worksheet: cycles, the limit-amplitude diagrams, the margins read off them, and a new diameter."""

from dataclasses import dataclass
from functools import partial

from graphplan._files.rounding import SLACK, rounded
from graphplan._language.catalogue import Message, say
from graphplan._language.markup import Markup
from graphplan._topics.strength.fatigue.data import give
from graphplan._topics.strength.fatigue.formulas import felt_stress, joint_margin, round_modulus
from graphplan._topics.strength.fatigue.model import Cycle, Shaft
from graphplan._worksheet.expressions import PI, Known, root
from graphplan._worksheet.formulas import hypot
from graphplan._worksheet.moves import RIGHT, UP, Direction, Given, LayOff, Line, Measure, Meet, Move
from graphplan._worksheet.record import Record
from graphplan._worksheet.sheet import Worksheet

_MOST_TRIES = 80


def cycle_figure(cycle: Cycle) -> str:
    return f"cycle-{cycle.name}"


def limit_figure(cycle: Cycle) -> str:
    return f"limits-{cycle.name}"


def loading(cycle: Cycle) -> Message:
    return say(f"fatigue.loading.{cycle.loading}")


@dataclass(frozen=True)
class _Trial:
    diameter: Known | None
    margin: Known
    static: Known | None

    @property
    def least(self) -> Known:
        return min(filter(None, (self.margin, self.static)), key=lambda known: known.value)


class Working:
    def __init__(self, shaft: Shaft) -> None:
        self.shaft, self.sheet = shaft, Worksheet()
        self.findings: list[Message] = []
        self.sheet.section(say("note.given"), cycle_figure(shaft.cycles[0]))
        give(self.sheet, shaft)
        diameter = self._static_diameter() if shaft.has_section and not shaft.diameter else self.sheet.knowns.get("d")
        self.sheet.section(say("fatigue.section.cycles"))
        for cycle in shaft.cycles:
            self.sheet.part(loading(cycle), cycle_figure(cycle))
            self.sheet.say("fatigue.say.stresses")
            self._stresses(cycle, diameter, "")
            self._draw_cycle(cycle)
        self.sheet.section(say("fatigue.section.margins"))
        sizes = self._size_factors(diameter, "")
        self._conclude(self._together(diameter, [self._by_diagram(*one) for one in sizes.items()], ""))

    @property
    def _tiring(self) -> list[Cycle]:
        return [cycle for cycle in self.shaft.cycles if cycle.tires]

    def _static_diameter(self) -> Known:
        sheet = self.sheet
        sheet.section(say("fatigue.section.static"))
        is_axial = self.shaft.cycles[0].loading == "axial"
        sheet.say("fatigue.say.static_axial" if is_axial else "fatigue.say.static")
        allowed = sheet.work("sigma_allowed", "[σ]", sheet["yield_stress"] / sheet["required"], "MPa")
        if is_axial:
            formula = root(4 * sheet["sigma.force"] / (PI * allowed))
        else:
            moments = [sheet[f"{cycle.name}.moment"] for cycle in self.shaft.cycles]
            moment = sheet.work("M_eq", "M_{III}", hypot(*moments), "N*m")
            formula = root(32 * moment / (PI * allowed) if self.shaft.exact_moduli else moment / (0.1 * allowed), 3)
        least = sheet.work("d_static", "d", formula, "mm", relation="≥")
        sheet.say("fatigue.say.adopt")
        return sheet.adopt("d", "d", least, self.shaft.rounding)

    def _section(self, cycle: Cycle, diameter: Known, suffix: str) -> Known:
        """What the load is divided by."""
        if cycle.loading == "axial":
            return self.sheet.work(f"A{suffix}", "A", PI * diameter**2 / 4, "cm2")
        polar = cycle.loading == "torsion"
        formula = round_modulus(diameter, polar=polar) if self.shaft.exact_moduli else 0.1 * (1 + polar) * diameter**3
        return self.sheet.work(("Wp" if polar else "W") + suffix, "W_{p}" if polar else "W", formula, "cm3")

    def _stresses(self, cycle: Cycle, diameter: Known | None, suffix: str) -> None:
        sheet, name, letter = self.sheet, cycle.name, cycle.letter
        load, names = sheet[f"{name}.{cycle.given_as}"], (f"{name}_max{suffix}", f"{letter}_{{max}}")
        if diameter:
            high = sheet.work(*names, load / self._section(cycle, diameter, suffix), "MPa")
        else:
            high = sheet.take(*names, float, load, unit="MPa")
        low = sheet.work(f"{name}_min{suffix}", f"{letter}_{{min}}", sheet[f"{name}.ratio"] * high, "MPa")
        sheet.work(f"{name}_m{suffix}", f"{letter}_{{m}}", (high + low) / 2, "MPa")
        sheet.work(f"{name}_a{suffix}", f"{letter}_{{a}}", (high - low) / 2, "MPa")

    def _draw_cycle(self, cycle: Cycle) -> None:
        sheet, figure = self.sheet, cycle_figure(cycle)
        scale = sheet.scale(figure, cycle.letter, "MPa", 4 * sheet[f"{cycle.name}_max"].value)
        origin = sheet.point(f"{figure}.origin", Given(0j))
        for level in ("max", "min", "m"):
            sheet.point(f"{figure}.{level}", LayOff(origin, UP, f"{cycle.name}_{level}", scale))
        sheet.show(figure)

    def _size_factors(self, diameter: Known | None, suffix: str) -> dict[Cycle, Known]:
        """One ε serves both stresses unless they differ in it."""
        sheet, cycles, inputs = self.sheet, self._tiring, [diameter] if diameter else []
        sheet.say("fatigue.say.size_factor" if diameter else "fatigue.say.size_given", diameter=diameter)
        if cycles[0].size_factors == cycles[-1].size_factors:
            return dict.fromkeys(cycles, sheet.take(f"size.factor{suffix}", "ε", cycles[0].size_factor, *inputs))
        return {
            one: sheet.take(f"size.{one.name}{suffix}", f"ε_{{{one.letter}}}", one.size_factor, *inputs)
            for one in cycles
        }

    def _weakening(self, cycle: Cycle, size: Known, suffix: str) -> Known:
        sheet = self.sheet
        formula = sheet[f"{cycle.name}.concentration"] / (size * sheet["surface_factor"])
        return sheet.work(f"K_{cycle.name}_D{suffix}", f"K_{{{cycle.letter}D}}", formula)

    def _by_diagram(self, cycle: Cycle, size: Known) -> Known:
        """The ray through the working point M meets the part's limit line at N, and the margin is ON/OM."""
        sheet, figure, name, letter = self.sheet, limit_figure(cycle), cycle.name, cycle.letter
        sheet.part(loading(cycle), figure)
        sheet.say("fatigue.say.weakening")
        weakening, endurance = self._weakening(cycle, size, ""), sheet[f"{name}.endurance"]
        limit = sheet.work(f"{name}_limit", f"{letter}_{{−1D}}", endurance / weakening, "MPa")
        scale = sheet.scale(figure, letter, "MPa", cycle.endurance)

        def point(label: str, move: Move) -> str:
            return sheet.point(f"{figure}.{label}", move)

        origin = point("O", Given(0j))
        sheet.say("fatigue.say.limit_line", limit=Markup(limit.symbol), mean=Markup(endurance.symbol))
        start = point("A", LayOff(origin, UP, limit.step, scale))
        drop = sheet.work(f"{name}.drop", f"Δ{letter}_{{a}}", sheet[f"{name}.sensitivity"] * limit, "MPa")
        level = point("B0", LayOff(start, RIGHT, endurance.step, scale))
        further = point("B", LayOff(level, UP.turned(-1), drop.step, scale))
        sheet.say("fatigue.say.working_point")
        working = point("M", LayOff(point("M0", LayOff(origin, RIGHT, f"{name}_m", scale)), UP, f"{name}_a", scale))
        sheet.say("fatigue.say.ray")
        meeting = point("N", Meet(Line(origin, Direction(working, origin)), Line(start, Direction(further, start))))
        near, far = (
            sheet.read(f"{name}_{segment}", f"{letter}_{{{segment[1]}}}", figure, Measure(origin, end), "MPa", segment)
            for segment, end in (("OM", working), ("ON", meeting))
        )
        margin = sheet.work(f"n_{name}", f"n_{{{letter}}}", far / near)
        sheet.show(figure)
        return margin

    def _by_formula(self, cycle: Cycle, size: Known, suffix: str) -> Known:
        sheet, name = self.sheet, cycle.name
        amplitude, mean = sheet[f"{name}_a{suffix}"], sheet[f"{name}_m{suffix}"]
        felt = felt_stress(self._weakening(cycle, size, suffix), amplitude, sheet[f"{name}.sensitivity"], mean)
        return sheet.work(f"n_{name}{suffix}", f"n_{{{cycle.letter}}}", sheet[f"{name}.endurance"] / felt)

    def _together(self, diameter: Known | None, margins: list[Known], suffix: str) -> _Trial:
        sheet = self.sheet
        if not suffix:
            sheet.part(say("fatigue.section.together"))
        sheet.say("fatigue.say.together" if len(margins) > 1 else "fatigue.say.alone")
        return _Trial(diameter, sheet.work(f"n{suffix}", "n", joint_margin(margins)), self._against_yield(suffix))

    def _against_yield(self, suffix: str) -> Known | None:
        """The third theory stands in for a yield stress in shear that is not given."""
        sheet, cycles = self.sheet, self.shaft.cycles
        peaks = {cycle.name: sheet[f"{cycle.name}_max{suffix}"] for cycle in cycles}
        if all(cycle.yield_stress for cycle in cycles):
            sheet.say("fatigue.say.own_yield")
            limits = {"sigma": "yield_stress", "tau": "shear_yield_stress"}
            parts = [sheet[limits[name]] / peak for name, peak in peaks.items()]
            if len(parts) > 1:
                parts = [
                    sheet.work(f"n_yield_{cycle.name}{suffix}", f"n_{{T{cycle.letter}}}", part)
                    for cycle, part in zip(cycles, parts, strict=True)
                ]
            return sheet.work(f"n_yield{suffix}", "n_{T}", joint_margin(parts))
        if not self.shaft.yield_stress:
            return None
        sheet.say("fatigue.say.yield")
        stresses = [peak if name == "sigma" else 2 * peak for name, peak in peaks.items()]
        return sheet.work(f"n_yield{suffix}", "n_{T}", sheet["yield_stress"] / hypot(*stresses))

    def _conclude(self, trial: _Trial) -> None:
        sheet = self.sheet
        key = "fatigue.found.margin" if trial.diameter else "fatigue.found.margin_alone"
        self.findings.append(say(key, diameter=trial.diameter, margin=trial.margin))
        if trial.static:
            self.findings.append(say("fatigue.found.static", margin=trial.static))
        if not self.shaft.required:
            return
        required = sheet["required"]
        if sheet.holds(trial.least, "≥", required):
            self.findings.append(say("fatigue.found.holds", required=required))
        elif trial.diameter:
            self._resize(trial.diameter, trial.least, required)
        else:
            self.findings.append(say("fatigue.found.short", required=required))

    def _resize(self, first: Known, margin: Known, required: Known) -> None:
        sheet, power = self.sheet, 2 if self.shaft.cycles[-1].loading == "axial" else 3
        sheet.section(say("fatigue.section.resize"))
        sheet.say("fatigue.say.resize" if power == 3 else "fatigue.say.resize_axial")
        least = sheet.work("d_required", "d′", first * root(required / margin, power), "mm", relation="≥")
        sheet.say("fatigue.say.adopt_holding")
        diameter = sheet.adopt("d_chosen", "d′", least, partial(self._first_holding, sheet.record.replayed({})))
        for cycle in self.shaft.cycles:
            self._stresses(cycle, diameter, "_chosen")
        sizes = self._size_factors(diameter, "_chosen")
        again = self._together(diameter, [self._by_formula(*one, "_chosen") for one in sizes.items()], "_chosen")
        sheet.holds(again.least, "≥", required)
        self.findings.append(say("fatigue.found.resized", required=required, diameter=diameter, margin=again.margin))

    def _first_holding(self, record: Record, least: float) -> float:
        """A thicker shaft has a lower size factor, so the first rounded size may still fall short.

        `record` is a copy of the steps so far.
        """
        shaft, diameter = self.shaft, least
        for _ in range(_MOST_TRIES):
            diameter = rounded(diameter, shaft.rounding)
            again = record.replayed({"d": diameter})
            shortfall = record.number("required") / min(again.number(key) for key in ("n", "n_yield") if key in again)
            if shortfall <= 1 + 10 * SLACK:
                return diameter
            diameter *= shortfall ** (1 / 3)
        raise shaft.place.error("fatigue.no_size")
